package dev.multibeam.grid;

import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.index.IndexedFile;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Makes the tiles that one or more coverages read: those of the finest level from pings, and every other from the four
 * below it. {@link Tiles} finds the pings and caches the results. One serves a whole pyramid. Thread-safe.
 */
interface Accumulator {

    /** The accumulators. Coverages that name the same one share its tiles. */
    @SuppressWarnings("ImmutableEnumChecker") // The factories hold no state.
    enum Kind {
        SOUNDINGS((snapshot, observer) -> new SoundingAccumulator(observer, null)),
        SEAMLESS((snapshot, observer) -> new SeamlessAccumulator(observer, true)),
        MOSAIC(MosaicAccumulator::new),
        CUBE((snapshot, observer) -> new CubeAccumulator(snapshot.settings().order(), observer));

        final BiFunction<Snapshot, Observer, Accumulator> factory;

        Kind(BiFunction<Snapshot, Observer, Accumulator> factory) {
            this.factory = factory;
        }
    }

    /** How many cells beyond the cell that it lies in a sounding of a file can affect. */
    long margin(IndexedFile file, Lattice lattice) throws IOException;

    /**
     * Goes into the cache key of each tile that a file reaches. It differs from that of every other accumulator, and
     * changes with whatever the tiles depend on beyond the file's soundings.
     */
    String key(IndexedFile file) throws IOException;

    /** Whether a tile depends on all of a file, and not just on the pings that reach it. */
    default boolean needsWholeFiles() {
        return false;
    }

    /**
     * Tile {@code x}, {@code y} of the finest level.
     *
     * @param batches all pings that can lie in the tile or within the margin around it, always in the same order. An
     *     accumulator whose results can be merged may take the batches in parallel.
     */
    Tile finest(Lattice lattice, long x, long y, List<PingBatch> batches) throws IOException;

    /**
     * The tile above four of the next finer level. By default its cells hold the sums of theirs.
     *
     * @param quarters computes them by number: north-west, north-east, south-west and south-east
     */
    default Tile overview(Parallel.Job<Tile> quarters) throws IOException {
        TileSums sums = new TileSums();
        // Each is added as it comes, so that it need not be held. They share no cell, so the order is of no account.
        Parallel.map(4, quarter -> {
            Tile tile = quarters.run(quarter);
            synchronized (sums) {
                sums.addQuarter(tile, quarter);
            }
            return quarter;
        });
        return sums.toTile();
    }
}
