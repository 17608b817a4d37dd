package dev.multibeam.grid;

import dev.multibeam.survey.cache.Codec;

/**
 * The cells with soundings in one square of {@link #SIZE} cells. Immutable.
 *
 * @param cells ascending, each its row times the size plus its column
 * @param values {@link #FIELDS} for each of the cells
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
    static final int ECHOES = 4;

    static final int MEAN_INTENSITY = 5;
    static final int FIELDS = 6;

    static final Codec<Tile> CODEC = new Codec<>(
            "tile",
            Tile.class,
            (tile, out) -> out.putInts(tile.cells).putFloats(tile.values),
            in -> new Tile(in.getInts(), in.getFloats()),
            tile -> 28L * tile.cells.length);

    /** The value of the cell at index {@code i} of {@link #cells}. */
    float value(Coverage coverage, int i) {
        int at = FIELDS * i;
        return switch (coverage) {
            case BATHYMETRY -> -values[at + MEAN_DEPTH];
            case SHOALEST -> -values[at + LEAST_DEPTH];
            case DEVIATION -> (float) Math.sqrt(values[at + VARIANCE]);
            case DENSITY -> values[at + COUNT];
            case BACKSCATTER, MOSAIC ->
                values[at + ECHOES] == 0 ? Float.NaN : (float) (10 * Math.log10(values[at + MEAN_INTENSITY]));
        };
    }
}
