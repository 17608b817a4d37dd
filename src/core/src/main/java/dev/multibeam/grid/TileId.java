package dev.multibeam.grid;

import org.jspecify.annotations.Nullable;

/** A tile by its level, column and row. */
record TileId(int level, long x, long y) {
    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TileId tile && level == tile.level && x == tile.x && y == tile.y;
    }

    @Override
    public int hashCode() {
        return (int) (8191 * (31 * x + level) + y);
    }
}
