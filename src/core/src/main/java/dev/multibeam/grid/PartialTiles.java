package dev.multibeam.grid;

import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.index.IndexSummary;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.PingReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One file's share of the finest tiles, made in one pass over its pings. A tile comes more than once if the vessel
 * left it and came back. The same file always gives the same bytes in the same order. Belongs to one thread.
 */
public final class PartialTiles implements Closeable {
    /** The most tiles summed at once, at 3 MB each. Pings that reach more are decoded again. */
    private static final int MOST_OPEN = 24;

    private final Lattice lattice;
    private final List<IndexSummary.Stretch> stretches;
    private final FileCells fileCells;
    private final IntPredicate hasSoundings;

    private final PingReader reader;
    private final Map<TileId, TileSums> open = new LinkedHashMap<>();
    private final Deque<Partial> finished = new ArrayDeque<>();
    private int stretch;

    /** How many of the current stretch's tiles are done. */
    private long done;

    /** The sums of some soundings in tile {@code x}, {@code y}, for {@link TileWriter#merge}. */
    public record Partial(long x, long y, byte[] sums) {}

    public PartialTiles(IndexedFile file, Lattice lattice, Cache cache) throws IOException {
        this.lattice = lattice;
        this.stretches = file.summary().stretches();
        this.fileCells = FileCells.of(file, lattice, cache);
        this.hasSoundings = file.rowsWithSoundings(null);

        this.reader = file.open();
    }

    /** Null after the last. */
    public @Nullable Partial next() throws IOException {
        while (finished.isEmpty() && stretch < stretches.size()) {
            advance();
        }
        if (finished.isEmpty()) {
            finishAllBut(List.of());
        }
        return finished.poll();
    }

    /** Adds the current stretch to the next of the tiles that it can reach. */
    private void advance() throws IOException {
        Cells cells = fileCells.stretches().get(stretch);
        long firstX = cells.column() >> Tile.SHIFT;
        long firstY = cells.row() >> Tile.SHIFT;
        long across = ((cells.endColumn() - 1) >> Tile.SHIFT) - firstX + 1;
        long all = across * (((cells.endRow() - 1) >> Tile.SHIFT) - firstY + 1);
        List<TileId> places = new ArrayList<>();
        for (; done < all && places.size() < MOST_OPEN; done++) {
            places.add(new TileId(0, firstX + done % across, firstY + done / across));
        }
        finishAllBut(places);
        Bins bins = new Bins(
                lattice,
                Cells.ofTile(0, firstX, places.get(0).y())
                        .union(Cells.ofTile(
                                0,
                                firstX + across - 1,
                                places.get(places.size() - 1).y())));
        for (int row = stretches.get(stretch).fromRow();
                row < stretches.get(stretch).toRow();
                row++) {
            if (hasSoundings.test(row)) {
                bins.add(reader.read(row));
                bins.drain((tile, bin) -> {
                    if (places.contains(tile)) {
                        open.computeIfAbsent(tile, first -> new TileSums()).add(bin.soundings, bin.count);
                    }
                });
            }
        }
        if (done == all) {
            stretch++;
            done = 0;
        }
    }

    private void finishAllBut(List<TileId> kept) {
        open.forEach((place, sums) -> {
            Tile tile = kept.contains(place) ? Tile.EMPTY : sums.toTile();
            if (tile.cells().length > 0) {
                finished.add(new Partial(place.x(), place.y(), TileBytes.of(tile)));
            }
        });
        open.keySet().retainAll(kept);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
