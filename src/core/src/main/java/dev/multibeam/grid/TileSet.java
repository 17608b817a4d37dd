package dev.multibeam.grid;

import java.io.IOException;

/** The tiles of one accumulator at every level, computed as they are asked for. Thread-safe. */
interface TileSet extends Grid.Source {

    /** Whether any of some cells can have a value. It computes no tile. */
    boolean reach(Cells cells);

    /** Takes tiles as they are computed. Called from several threads. */
    interface Taker {
        /** Returns whether the tile is worth storing in the cache. */
        boolean accept(TileId id, Tile tile);
    }

    /** Computes a tile and all below it. Those that {@code taker} is given do not push others out of the memory cache. */
    default void build(int level, long x, long y, Taker taker) throws IOException {
        get(level, x, y);
    }

    Workload workload();

    /** How many pings computing every tile decodes, and how many tiles of the finest level that makes at most. */
    record Workload(double pings, double tiles) {}
}
