package dev.multibeam.grid;

/** The running sums from which a tile is made. Belongs to one thread. */
final class TileSums {
    private static final int MASK = Tile.SIZE - 1;

    /** Intensity by whole decibel and by hundredth of one: two look-ups in place of a power for each sounding. */
    private static final double[] WHOLE = powers(Bins.MAX_DECIBELS - Bins.MIN_DECIBELS, Bins.MIN_DECIBELS, 1);

    private static final double[] HUNDREDTHS = powers(100, 0, 0.01);

    /** As a tile's values, but with the sums of depth, squared depth and intensity in place of their means. */
    private final double[] sums = new double[Tile.FIELDS * Tile.SIZE * Tile.SIZE];

    private int occupied;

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
        int at = Tile.FIELDS * cell;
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

    Tile toTile() {
        int[] cells = new int[occupied];
        float[] values = new float[Tile.FIELDS * occupied];
        for (int cell = 0, i = 0; i < occupied; cell++) {
            int at = Tile.FIELDS * cell;
            double count = sums[at + Tile.COUNT];
            if (count > 0) {
                int to = Tile.FIELDS * i;
                double mean = sums[at + Tile.MEAN_DEPTH] / count;
                cells[i++] = cell;
                values[to + Tile.COUNT] = (float) count;
                values[to + Tile.MEAN_DEPTH] = (float) mean;
                values[to + Tile.VARIANCE] = (float) Math.max(0, sums[at + Tile.VARIANCE] / count - mean * mean);
                values[to + Tile.LEAST_DEPTH] = (float) sums[at + Tile.LEAST_DEPTH];
                values[to + Tile.BACKSCATTER_WEIGHT] = (float) sums[at + Tile.BACKSCATTER_WEIGHT];
                values[to + Tile.MEAN_INTENSITY] =
                        (float) (sums[at + Tile.MEAN_INTENSITY] / Math.max(1, sums[at + Tile.BACKSCATTER_WEIGHT]));
            }
        }
        return new Tile(cells, values);
    }
}
