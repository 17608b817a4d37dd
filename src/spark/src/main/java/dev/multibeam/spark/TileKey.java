package dev.multibeam.spark;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import org.apache.spark.Partitioner;
import org.jspecify.annotations.Nullable;

/**
 * Names a partial tile in the shuffle. Keys sort by tile and then as the survey's files do, so that sums are rounded
 * the same way however the work was shared out. Not a record, which Spark's Kryo cannot read.
 */
final class TileKey implements Serializable, Comparable<TileKey> {
    private static final long serialVersionUID = 1L;
    private static final long NOWHERE = Long.MIN_VALUE;
    private static final Comparator<TileKey> ORDER = Comparator.<TileKey>comparingLong(key -> key.y)
            .thenComparingLong(key -> key.x)
            .thenComparingLong(key -> key.turn);

    final long x;
    final long y;
    private final long turn;

    /** Sends all of a tile's partials to one task. */
    static final class ByTile extends Partitioner {
        private static final long serialVersionUID = 1L;

        private final int count;

        ByTile(int count) {
            this.count = count;
        }

        @Override
        public int numPartitions() {
            return count;
        }

        @Override
        public int getPartition(Object key) {
            TileKey tile = (TileKey) key;
            // Mixed, so that a survey line along a row or a diagonal of tiles does not end in one task.
            return Math.floorMod(((tile.x * 0x9E3779B97F4A7C15L + tile.y) * 0xBF58476D1CE4E5B9L) >> 32, count);
        }
    }

    /** The key of the {@code number}th thing that a partition gives. */
    TileKey(long x, long y, int partition, int number) {
        this.x = x;
        this.y = y;
        this.turn = (long) partition << 32 | number;
    }

    static TileKey ofWarning(int partition, int number) {
        return new TileKey(NOWHERE, NOWHERE, partition, number);
    }

    boolean isWarning() {
        return x == NOWHERE;
    }

    @Override
    public int compareTo(TileKey other) {
        return ORDER.compare(this, other);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TileKey key && compareTo(key) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(x, y, turn);
    }
}
