package dev.multibeam.grid;

import dev.multibeam.survey.Parallel;
import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The running sums from which a tile is made. Belongs to one thread at a time. */
final class TileSums {
    private static final int MASK = Tile.SIZE - 1;

    /** Intensity by whole decibel and by hundredth of one: two look-ups in place of a power for each sounding. */
    private static final double[] WHOLE = powers(Bins.MAX_DECIBELS - Bins.MIN_DECIBELS, Bins.MIN_DECIBELS, 1);

    private static final double[] HUNDREDTHS = powers(100, 0, 0.01);

    /** Rows lie a little more than their length apart, or a column's cells would compete for one place in the processor's cache. */
    private static final int ROW = Tile.FIELDS * (Tile.SIZE + 4);

    /** Empty sums that earlier tiles have left. Making 3 MB anew for each tile keeps the garbage collector busy. */
    private static final Queue<SoftReference<double[]>> SPARE = new ConcurrentLinkedQueue<>();

    private static final double[] NONE = {};

    /** As a tile's values, but with the sums of depth, squared depth and intensity in place of their means. */
    private double[] sums = NONE;

    /** A bit for each cell that has anything. */
    private final long[] occupied = new long[Tile.SIZE * Tile.SIZE / Long.SIZE];

    private static double[] powers(int count, double first, double step) {
        double[] powers = new double[count];
        for (int i = 0; i < count; i++) {
            powers[i] = StrictMath.pow(10, (first + i * step) / 10);
        }
        return powers;
    }

    private void makeRoom() {
        if (sums.length == 0) {
            SoftReference<double[]> spare = SPARE.poll();
            double[] empty = spare == null ? null : spare.get();
            sums = empty == null ? emptySums() : empty;
        }
    }

    private static double[] emptySums() {
        double[] empty = new double[ROW * Tile.SIZE];
        empty[Tile.LEAST_DEPTH] = Double.POSITIVE_INFINITY;
        for (int filled = Tile.FIELDS; filled < empty.length; filled *= 2) {
            System.arraycopy(empty, 0, empty, filled, Math.min(filled, empty.length - filled));
        }
        return empty;
    }

    private static int at(int cell) {
        return ROW * (cell >> Tile.SHIFT) + Tile.FIELDS * (cell & MASK);
    }

    /** Adds the first {@code count} of some soundings, as {@link Bins} packs them. */
    void add(long[] soundings, int count) {
        makeRoom();
        for (int i = 0; i < count; i++) {
            double depth = Bins.depth(soundings[i]);
            int at = addDepths(Bins.cell(soundings[i]), 1, depth, depth * depth, depth);
            int hundredths = Bins.backscatter(soundings[i]);
            if (hundredths != Bins.NO_BACKSCATTER) {
                sums[at + Tile.BACKSCATTER_WEIGHT]++;
                sums[at + Tile.MEAN_INTENSITY] += WHOLE[hundredths / 100] * HUNDREDTHS[hundredths % 100];
            }
        }
    }

    /** Adds a depth that counts as a share of a sounding. The weight must be positive. */
    void addDepth(int column, int row, double weight, double depth) {
        makeRoom();
        addDepths(row << Tile.SHIFT | column, weight, weight * depth, weight * depth * depth, depth);
    }

    /** It has no branch, since whether a cell is new, or a depth its least, cannot be predicted. */
    private int addDepths(int cell, double count, double sum, double squares, double least) {
        int at = at(cell);
        occupied[cell >> 6] |= 1L << cell;
        sums[at + Tile.LEAST_DEPTH] = Math.min(sums[at + Tile.LEAST_DEPTH], least);
        sums[at + Tile.COUNT] += count;
        sums[at + Tile.MEAN_DEPTH] += sum;
        sums[at + Tile.VARIANCE] += squares;
        return at;
    }

    /** Adds a tile of the same square, made from other soundings. */
    void add(Tile tile) {
        add(tile, 0, 0, 0);
    }

    /** Adds a tile of the next finer level, which fills one quarter: 0 and 1 in the north, 2 and 3 in the south. */
    void addQuarter(Tile tile, int quarter) {
        add(tile, 1, (quarter & 1) * Tile.SIZE / 2, (quarter >> 1) * Tile.SIZE / 2);
    }

    private void add(Tile tile, int shrink, int firstColumn, int firstRow) {
        // A row's worth at a time, so that Java has compiled the loop after a part of the first tile.
        for (int from = 0; from < tile.cells().length; from += Tile.SIZE) {
            makeRoom();
            add(
                    tile,
                    from,
                    Math.min(from + Tile.SIZE, tile.cells().length),
                    shrink,
                    firstRow << Tile.SHIFT | firstColumn);
        }
    }

    private void add(Tile tile, int first, int end, int shrink, int corner) {
        float[] values = tile.values();
        for (int i = first; i < end; i++) {
            int from = Tile.FIELDS * i;
            int row = tile.cells()[i] >> Tile.SHIFT >> shrink;
            int column = (tile.cells()[i] & MASK) >> shrink;
            double count = values[from + Tile.COUNT];
            double mean = values[from + Tile.MEAN_DEPTH];
            int at = addDepths(
                    corner + (row << Tile.SHIFT | column),
                    count,
                    count * mean,
                    count * (values[from + Tile.VARIANCE] + mean * mean),
                    values[from + Tile.LEAST_DEPTH]);
            sums[at + Tile.BACKSCATTER_WEIGHT] += values[from + Tile.BACKSCATTER_WEIGHT];
            sums[at + Tile.MEAN_INTENSITY] +=
                    (double) values[from + Tile.BACKSCATTER_WEIGHT] * values[from + Tile.MEAN_INTENSITY];
        }
    }

    /** Leaves the sums empty. */
    Tile toTile() {
        int count = 0;
        for (long word : occupied) {
            count += Long.bitCount(word);
        }
        Tile tile = new Tile(new int[count], new float[Tile.FIELDS * count]);
        for (int word = 0, taken = 0; taken < count; word++) {
            taken = take(word, tile, taken);
        }
        if (sums.length > 0 && SPARE.size() < 8 * Parallel.threads()) {
            SPARE.add(new SoftReference<>(sums));
        }
        sums = NONE;
        return tile;
    }

    /** Moves the cells of one word of {@link #occupied} into a tile that has {@code taken}, and returns how many it has then. */
    private int take(int word, Tile tile, int taken) {
        float[] values = tile.values();
        int i = taken;
        for (long left = occupied[word]; left != 0; left &= left - 1) {
            int cell = Long.SIZE * word + Long.numberOfTrailingZeros(left);
            int at = at(cell);
            int to = Tile.FIELDS * i;
            double count = sums[at + Tile.COUNT];
            double mean = sums[at + Tile.MEAN_DEPTH] / count;
            double weight = sums[at + Tile.BACKSCATTER_WEIGHT];
            tile.cells()[i++] = cell;
            values[to + Tile.COUNT] = (float) count;
            values[to + Tile.MEAN_DEPTH] = (float) mean;
            values[to + Tile.VARIANCE] = (float) Math.max(0, sums[at + Tile.VARIANCE] / count - mean * mean);
            values[to + Tile.LEAST_DEPTH] = (float) sums[at + Tile.LEAST_DEPTH];
            values[to + Tile.BACKSCATTER_WEIGHT] = (float) weight;
            values[to + Tile.MEAN_INTENSITY] = (float) (sums[at + Tile.MEAN_INTENSITY] / (weight > 1 ? weight : 1));
            for (int field = 0; field < Tile.FIELDS; field++) {
                sums[at + field] = field == Tile.LEAST_DEPTH ? Double.POSITIVE_INFINITY : 0;
            }
        }
        occupied[word] = 0;
        return i;
    }
}
