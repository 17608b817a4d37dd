package dev.multibeam.grid;

import dev.multibeam.survey.Parallel;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The running sums from which a tile is made. Belongs to one thread. */
final class TileSums {
    private static final int MASK = Tile.SIZE - 1;

    /** Intensity by whole decibel and by hundredth of one: two look-ups in place of a power for each sounding. */
    private static final double[] WHOLE = powers(Bins.MAX_DECIBELS - Bins.MIN_DECIBELS, Bins.MIN_DECIBELS, 1);

    private static final double[] HUNDREDTHS = powers(100, 0, 0.01);

    /** Rows lie a little more than their length apart, or a column's cells would all compete for one place in the processor's cache. */
    private static final int ROW = Tile.FIELDS * (Tile.SIZE + 4);

    /** Arrays of zeros that earlier sums have left. Making 3 MB anew for each tile keeps the garbage collector busy. */
    private static final Queue<SoftReference<double[]>> SPARE = new ConcurrentLinkedQueue<>();

    private static final double[] SPENT = {};

    /** As a tile's values, but with the sums of depth, squared depth and intensity in place of their means. */
    private double[] sums = zeros();

    private int occupied;

    private static double[] zeros() {
        SoftReference<double[]> spare = SPARE.poll();
        double[] zeros = spare == null ? null : spare.get();
        return zeros == null ? new double[ROW * Tile.SIZE] : zeros;
    }

    private static int at(int cell) {
        return ROW * (cell >> Tile.SHIFT) + Tile.FIELDS * (cell & MASK);
    }

    private static double[] powers(int count, double first, double step) {
        double[] powers = new double[count];
        for (int i = 0; i < count; i++) {
            powers[i] = StrictMath.pow(10, (first + i * step) / 10);
        }
        return powers;
    }

    /** Adds the first {@code count} of some soundings, as {@link Bins} packs them. */
    void add(long[] soundings, int count) {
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
        addDepths(row << Tile.SHIFT | column, weight, weight * depth, weight * depth * depth, depth);
    }

    private int addDepths(int cell, double count, double sum, double squares, double least) {
        int at = at(cell);
        if (sums[at + Tile.COUNT] == 0) {
            occupied++;
            sums[at + Tile.LEAST_DEPTH] = least;
        } else if (least < sums[at + Tile.LEAST_DEPTH]) {
            sums[at + Tile.LEAST_DEPTH] = least;
        }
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
        float[] values = tile.values();
        for (int i = 0, from = 0; i < tile.cells().length; i++, from += Tile.FIELDS) {
            int row = firstRow + (tile.cells()[i] >> Tile.SHIFT >> shrink);
            int column = firstColumn + ((tile.cells()[i] & MASK) >> shrink);
            double count = values[from + Tile.COUNT];
            double mean = values[from + Tile.MEAN_DEPTH];
            int at = addDepths(
                    row << Tile.SHIFT | column,
                    count,
                    count * mean,
                    count * (values[from + Tile.VARIANCE] + mean * mean),
                    values[from + Tile.LEAST_DEPTH]);
            sums[at + Tile.BACKSCATTER_WEIGHT] += values[from + Tile.BACKSCATTER_WEIGHT];
            sums[at + Tile.MEAN_INTENSITY] +=
                    (double) values[from + Tile.BACKSCATTER_WEIGHT] * values[from + Tile.MEAN_INTENSITY];
        }
    }

    /** Nothing can be added afterwards. */
    Tile toTile() {
        Tile tile = new Tile(new int[occupied], new float[Tile.FIELDS * occupied]);
        for (int row = 0, taken = 0; taken < occupied; row++) {
            taken = takeRow(row, tile, taken);
        }
        if (SPARE.size() < 2 * Parallel.threads()) {
            SPARE.add(new SoftReference<>(sums));
        }
        sums = SPENT;
        return tile;
    }

    /** Moves a row's cells into a tile that has {@code taken} so far, and returns how many it has then. */
    private int takeRow(int row, Tile tile, int taken) {
        float[] values = tile.values();
        int i = taken;
        for (int column = 0, at = ROW * row; column < Tile.SIZE; column++, at += Tile.FIELDS) {
            double count = sums[at + Tile.COUNT];
            if (count > 0) {
                int to = Tile.FIELDS * i;
                double mean = sums[at + Tile.MEAN_DEPTH] / count;
                tile.cells()[i++] = row << Tile.SHIFT | column;
                values[to + Tile.COUNT] = (float) count;
                values[to + Tile.MEAN_DEPTH] = (float) mean;
                double variance = sums[at + Tile.VARIANCE] / count - mean * mean;
                values[to + Tile.VARIANCE] = variance > 0 ? (float) variance : 0;
                values[to + Tile.LEAST_DEPTH] = (float) sums[at + Tile.LEAST_DEPTH];
                double weight = sums[at + Tile.BACKSCATTER_WEIGHT];
                values[to + Tile.BACKSCATTER_WEIGHT] = (float) weight;
                values[to + Tile.MEAN_INTENSITY] = (float) (sums[at + Tile.MEAN_INTENSITY] / (weight > 1 ? weight : 1));
            }
        }
        if (i > taken) {
            Arrays.fill(sums, ROW * row, ROW * (row + 1), 0);
        }
        return i;
    }
}
