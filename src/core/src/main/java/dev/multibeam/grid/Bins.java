package dev.multibeam.grid;

import dev.multibeam.georef.BulkProjector;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Sorts soundings by the tile of the finest level that they fall into, and keeps of each just what its cell needs, in one
 * long: the cell within the tile, the backscatter and the depth. Belongs to one thread.
 */
final class Bins {
    /** The backscatter that is kept, in dB. */
    static final int MIN_DECIBELS = -200;

    static final int MAX_DECIBELS = 300;

    /** In place of hundredths of a dB above the minimum. */
    static final int NO_BACKSCATTER = 0xFFFF;

    private static final int MOST_SPARE = 16;

    private final Lattice lattice;
    private final Cells wanted;
    private final BulkProjector projector;
    private final Map<TileId, Bin> bins = new LinkedHashMap<>();

    /** Emptied bins, whose arrays serve again. */
    private final List<Bin> spare = new ArrayList<>();

    private int size;

    /** The soundings of one tile, in the order in which they came. */
    static final class Bin {
        long[] soundings = new long[0];
        int count;
    }

    /** @param wanted whole tiles. Soundings outside them are dropped */
    Bins(Lattice lattice, Cells wanted) {
        this.lattice = lattice;
        this.wanted = wanted;
        this.projector = new BulkProjector(lattice.crs());
    }

    /** Its row times the tile's size plus its column. */
    static int cell(long sounding) {
        return (int) (sounding >>> 48);
    }

    /** Hundredths of a dB above {@link #MIN_DECIBELS}, or {@link #NO_BACKSCATTER}. */
    static int backscatter(long sounding) {
        return (int) (sounding >>> 32) & 0xFFFF;
    }

    /** Metres. Placed depths are whole millimetres, so nothing is lost. */
    static double depth(long sounding) {
        return (int) sounding / 1000.0;
    }

    /** Adds a ping's primary detections. */
    void add(Swath swath) {
        projector.project(swath);
        double[] x = projector.x();
        double[] y = projector.y();
        for (int i = 0; i < swath.ping.count; ) {
            i = addRun(swath.ping, x, y, i);
        }
    }

    /** Adds detection {@code from} and those after it that share its tile. Returns the index of the next. */
    private int addRun(Ping ping, double[] x, double[] y, int from) {
        double columnsPerUnit = 1 / lattice.cellWidth();
        double rowsPerUnit = -1 / lattice.cellHeight();
        double left = Tile.SIZE * Math.floor(lattice.unwrapped(x[from]) * columnsPerUnit / Tile.SIZE);
        double top = Tile.SIZE * Math.floor(y[from] * rowsPerUnit / Tile.SIZE);
        if (ping.status[from] != Ping.VALID || !wanted.contains(left, top)) {
            return from + 1;
        }
        Bin bin = binWithRoom(new TileId(0, (long) left >> Tile.SHIFT, (long) top >> Tile.SHIFT), ping.count - from);
        long[] soundings = bin.soundings;
        int count = bin.count;
        int i = from;
        for (; i < ping.count; i++) {
            if (ping.status[i] == Ping.VALID) {
                double column = Math.floor(lattice.unwrapped(x[i]) * columnsPerUnit) - left;
                double row = Math.floor(y[i] * rowsPerUnit) - top;
                if (!(column >= 0 && column < Tile.SIZE && row >= 0 && row < Tile.SIZE)) {
                    break;
                }
                float decibels = ping.backscatter[i];
                long backscatter = decibels > MIN_DECIBELS && decibels < MAX_DECIBELS - 1
                        ? (int) ((decibels - MIN_DECIBELS) * 100 + 0.5f)
                        : NO_BACKSCATTER;
                soundings[count++] = (long) (row * Tile.SIZE + column) << 48
                        | backscatter << 32
                        | Integer.toUnsignedLong((int) Math.rint(ping.depth[i] * 1000));
            }
        }
        size += count - bin.count;
        bin.count = count;
        return Math.max(i, from + 1);
    }

    private Bin binWithRoom(TileId tile, int more) {
        Bin bin = bins.get(tile);
        if (bin == null) {
            bin = spare.isEmpty() ? new Bin() : spare.remove(spare.size() - 1);
            bins.put(tile, bin);
        }
        if (bin.soundings.length < bin.count + more) {
            bin.soundings = Arrays.copyOf(bin.soundings, 2 * bin.count + more);
        }
        return bin;
    }

    /** How many soundings it holds. */
    int size() {
        return size;
    }

    /** How many tiles have a bin. */
    int tiles() {
        return bins.size();
    }

    /** Hands on each bin, and empties it. A bin holds only during the call. */
    void drain(BiConsumer<TileId, Bin> taker) {
        bins.forEach((tile, bin) -> {
            taker.accept(tile, bin);
            bin.count = 0;
            if (spare.size() < MOST_SPARE) {
                spare.add(bin);
            }
        });
        bins.clear();
        size = 0;
    }
}
