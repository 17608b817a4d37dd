package dev.multibeam.grid;

/** A rectangle of a lattice's finest cells, from its first column and row to just before the end ones. */
record Cells(long column, long row, long endColumn, long endRow) {
    static final Cells NONE = new Cells(Long.MAX_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE);

    static final Cells ALL = new Cells(Long.MIN_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

    boolean isEmpty() {
        return column >= endColumn || row >= endRow;
    }

    boolean overlaps(Cells other) {
        return column < other.endColumn && other.column < endColumn && row < other.endRow && other.row < endRow;
    }

    boolean contains(double x, double y) {
        return x >= column && x < endColumn && y >= row && y < endRow;
    }

    Cells widened(long cells) {
        return isEmpty() ? this : new Cells(column - cells, row - cells, endColumn + cells, endRow + cells);
    }

    Cells union(Cells other) {
        return new Cells(
                Math.min(column, other.column),
                Math.min(row, other.row),
                Math.max(endColumn, other.endColumn),
                Math.max(endRow, other.endRow));
    }

    /** The cells that cover these on {@link Lattice#doubled}. */
    Cells doubled(int steps) {
        if (steps < 0) {
            return isEmpty() ? this : new Cells(column << -steps, row << -steps, endColumn << -steps, endRow << -steps);
        }
        return isEmpty() ? this : new Cells(column >> steps, row >> steps, -(-endColumn >> steps), -(-endRow >> steps));
    }

    /** The cells under a tile of some level. */
    static Cells ofTile(int level, long x, long y) {
        int shift = Tile.SHIFT + level;
        return new Cells(x << shift, y << shift, (x + 1) << shift, (y + 1) << shift);
    }
}
