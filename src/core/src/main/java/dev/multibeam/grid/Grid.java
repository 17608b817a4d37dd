package dev.multibeam.grid;

import dev.multibeam.model.Box;
import dev.multibeam.survey.Parallel;
import java.io.IOException;
import java.util.Arrays;

/**
 * Cells with overviews. Level 0 is the finest, and each further level has cells twice as large. At every level, column
 * 0 and row 0 are the north-west corner of the same {@link #bounds}. Thread-safe.
 */
public abstract sealed class Grid permits Pyramid, StoredPyramid {
    final Lattice lattice;
    final Cells extent;
    private final int levels;

    Grid(Lattice lattice, Cells extent, int levels) {
        this.lattice = lattice;
        this.extent = extent;
        this.levels = levels;
    }

    static long side(Cells cells) {
        return Math.max(cells.endColumn() - cells.column(), cells.endRow() - cells.row());
    }

    /** The first level at which some cells are no more than a tile's. */
    static int topLevel(Cells data) {
        int top = 0;
        while (side(aligned(data, top)) >> top > Tile.SIZE) {
            top++;
        }
        return top;
    }

    /** Widens cells to whole cells of a level. */
    static Cells aligned(Cells cells, int level) {
        return new Cells(
                cells.column() >> level << level,
                cells.row() >> level << level,
                -(-cells.endColumn() >> level << level),
                -(-cells.endRow() >> level << level));
    }

    /** Gives tiles by their level, column and row. */
    interface Source {
        Tile get(int level, long x, long y) throws IOException;
    }

    /** The tiles of a coverage's accumulator. */
    abstract Source source(Coverage coverage) throws IOException;

    /** The grid that shows all of a coverage's detail: this one, or one with the same bounds and more, finer levels. */
    public Grid resolving(Coverage coverage) throws IOException {
        return this;
    }

    /** What its elevations are measured from, in words. */
    public abstract String verticalReference();

    public Lattice lattice() {
        return lattice;
    }

    public int levels() {
        return levels;
    }

    public int width(int level) {
        return (int) ((extent.endColumn() - extent.column()) >> level);
    }

    public int height(int level) {
        return (int) ((extent.endRow() - extent.row()) >> level);
    }

    /** The outer edges of the cells, in the lattice's CRS. */
    public Box bounds() {
        return new Box(
                extent.column() * lattice.cellWidth(),
                -extent.endRow() * lattice.cellHeight(),
                extent.endColumn() * lattice.cellWidth(),
                -extent.row() * lattice.cellHeight());
    }

    /** The values in a window of a level, row by row from the north-west; NaN where there is no sounding. */
    public float[] read(Coverage coverage, int level, int column, int row, int width, int height) throws IOException {
        float[] values = new float[Math.multiplyExact(width, height)];
        Arrays.fill(values, Float.NaN);
        long west = (extent.column() >> level) + column;
        long north = (extent.row() >> level) + row;
        long firstX = west >> Tile.SHIFT;
        long firstY = north >> Tile.SHIFT;
        int across = (int) (((west + width - 1) >> Tile.SHIFT) - firstX + 1);
        int down = (int) (((north + height - 1) >> Tile.SHIFT) - firstY + 1);
        Parallel.map(across * down, i -> {
            long x = firstX + i % across;
            long y = firstY + i / across;
            copy(
                    values(coverage, new TileId(level, x, y)),
                    (int) ((x << Tile.SHIFT) - west),
                    (int) ((y << Tile.SHIFT) - north),
                    values,
                    width);
            return i;
        });
        return values;
    }

    /** One tile of a coverage, as {@link Tile#values(Coverage)} gives it. */
    float[] values(Coverage coverage, TileId id) throws IOException {
        return source(coverage).get(id.level(), id.x(), id.y()).values(coverage);
    }

    /** Copies a tile whose corner lies at {@code left}, {@code top} of the window. */
    private static void copy(float[] tile, int left, int top, float[] values, int width) {
        int from = Math.max(0, left);
        int length = Math.min(width, left + Tile.SIZE) - from;
        int end = Math.min(values.length / width, top + tile.length / Tile.SIZE);
        for (int row = Math.max(0, top); row < end; row++) {
            System.arraycopy(tile, (row - top) * Tile.SIZE + from - left, values, row * width + from, length);
        }
    }
}
