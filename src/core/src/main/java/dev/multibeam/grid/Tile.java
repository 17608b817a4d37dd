package dev.multibeam.grid;

import dev.multibeam.survey.cache.Codec;
import java.util.Arrays;

/**
 * The cells with soundings in one square of {@link #SIZE} cells. Immutable.
 *
 * @param cells ascending, each its row times the size plus its column
 * @param values {@link #FIELDS} for each of the cells. The constants name those of summed tiles; an accumulator with
 *     an overview of its own may give them other meanings.
 */
record Tile(int[] cells, float[] values) {
    static final int SHIFT = 8;
    static final int SIZE = 1 << SHIFT;
    static final Tile EMPTY = new Tile(new int[0], new float[0]);

    static final int COUNT = 0;
    static final int MEAN_DEPTH = 1;
    static final int VARIANCE = 2;
    static final int LEAST_DEPTH = 3;
    /** How many of the soundings have backscatter; in a mosaic, which has no depths, the weight of its samples. */
    static final int BACKSCATTER_WEIGHT = 4;

    static final int MEAN_INTENSITY = 5;
    static final int FIELDS = 6;

    static final Codec<Tile> CODEC = new Codec<>(
            "tile",
            Tile.class,
            (tile, out) -> out.putInts(tile.cells).putFloats(tile.values),
            in -> new Tile(in.getInts(), in.getFloats()),
            tile -> 28L * tile.cells.length);

    /** A field of the cell at index {@code i} of {@link #cells}. */
    float field(int i, int field) {
        return values[FIELDS * i + field];
    }

    /** A coverage's value in every cell, row by row, with NaN where there is no sounding; none if the tile is empty. */
    float[] values(Coverage coverage) {
        float[] all = new float[cells.length == 0 ? 0 : SIZE * SIZE];
        Arrays.fill(all, Float.NaN);
        // A row's worth at a time, so that Java has compiled the loop after a part of the first tile.
        for (int from = 0; from < cells.length; from += SIZE) {
            fill(all, coverage, from, Math.min(from + SIZE, cells.length));
        }
        return all;
    }

    private void fill(float[] all, Coverage coverage, int from, int to) {
        for (int i = from; i < to; i++) {
            all[cells[i]] = coverage.value.of(this, i);
        }
    }

    /** The mean backscatter of the cell at index {@code i}; NaN if it has none. */
    float decibels(int i) {
        return field(i, BACKSCATTER_WEIGHT) == 0 ? Float.NaN : (float) (10 * Math.log10(field(i, MEAN_INTENSITY)));
    }
}
