package dev.multibeam.grid;

import dev.multibeam.model.Span;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.cache.Digest;
import dev.multibeam.survey.index.IndexSummary;
import dev.multibeam.survey.index.IndexedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pings that can reach each tile, has an accumulator compute it, and caches the result. Pings are always
 * given in the same order, so no result depends on threads or on the cache.
 */
final class Tiles implements TileSet {
    /** About how many pings make a batch. */
    private static final int BATCH_PINGS = 4096;

    private final Lattice lattice;
    private final String latticeKey;
    private final Cache cache;
    private final List<Source> sources;
    private final Accumulator accumulator;

    /**
     * A file that has soundings to give.
     *
     * @param millis the times that count, or null for all
     * @param key changes with the soundings that count
     */
    record Source(
            IndexedFile file, FileCells fileCells, @Nullable List<Span> millis, String key) {}

    private Tiles(Lattice lattice, List<Source> sources, Cache cache, Accumulator accumulator) {
        this.lattice = lattice;
        this.latticeKey = lattice.key();
        this.sources = sources;
        this.cache = cache;
        this.accumulator = accumulator;
    }

    /** An accumulator's tiles of some files, each of which reaches further by the accumulator's margin. */
    static Tiles of(Accumulator accumulator, Lattice lattice, List<Source> sources, Cache cache) throws IOException {
        List<Source> widened = new ArrayList<>();
        for (Source source : sources) {
            long margin = accumulator.margin(source.file(), lattice);
            widened.add(new Source(
                    source.file(),
                    margin > 0 ? source.fileCells().widened(margin) : source.fileCells(),
                    source.millis(),
                    source.key() + accumulator.key(source.file())));
        }
        return new Tiles(lattice, widened, cache, accumulator);
    }

    @Override
    public Tile get(int level, long x, long y) throws IOException {
        return get(level, x, y, sources, null);
    }

    @Override
    public void build(int level, long x, long y, Taker taker) throws IOException {
        get(level, x, y, sources, taker);
    }

    @Override
    public boolean reach(Cells cells) {
        return !within(cells, sources).isEmpty();
    }

    private static List<Source> within(Cells cells, List<Source> candidates) {
        List<Source> found = new ArrayList<>();
        for (Source source : candidates) {
            List<Cells> stretches = source.fileCells().whole().overlaps(cells)
                    ? source.fileCells().stretches()
                    : List.of();
            int i = 0;
            while (i < stretches.size() && !stretches.get(i).overlaps(cells)) {
                i++;
            }
            if (i < stretches.size()) {
                found.add(source);
            }
        }
        return found;
    }

    private Tile get(int level, long x, long y, List<Source> candidates, @Nullable Taker taker) throws IOException {
        List<Source> reaching = within(Cells.ofTile(level, x, y), candidates);
        if (reaching.isEmpty()) {
            return Tile.EMPTY;
        }
        Digest key = new Digest().add(latticeKey).add((long) level).add(x).add(y);
        for (Source source : reaching) {
            addKey(source, Cells.ofTile(level, x, y), key);
        }
        Cache.Loader<Tile> compute = () -> level == 0
                ? accumulator.finest(lattice, x, y, batches(Cells.ofTile(0, x, y), reaching))
                : fromQuarters(level, x, y, reaching, taker);
        if (taker == null) {
            return cache.get(key.hex(), Tile.CODEC, compute);
        }
        Tile cached = cache.peek(key.hex(), Tile.CODEC);
        Tile tile = cached == null ? compute.load() : cached;
        if (taker.accept(new TileId(level, x, y), tile) && cached == null) {
            cache.putOnDisk(key.hex(), Tile.CODEC, tile);
        }
        return tile;
    }

    /**
     * A file that grows or is edited counts only by its stretches that reach the cells, so that tiles elsewhere stay.
     */
    private void addKey(Source source, Cells cells, Digest key) {
        IndexedFile file = source.file();
        if (!file.changesInParts() || accumulator.needsWholeFiles()) {
            key.add(source.key());
            return;
        }
        key.add(source.key().replace(file.contentKey(), ""));
        List<IndexSummary.Stretch> stretches = file.summary().stretches();
        for (int i = 0; i < stretches.size(); i++) {
            if (source.fileCells().stretches().get(i).overlaps(cells)) {
                IndexSummary.Stretch stretch = stretches.get(i);
                key.add(file.key(stretch)).add((long) stretch.fromRow()).add((long) stretch.toRow());
            }
        }
    }

    private Tile fromQuarters(int level, long x, long y, List<Source> reaching, @Nullable Taker taker)
            throws IOException {
        return accumulator.overview(
                quarter -> get(level - 1, 2 * x + (quarter & 1), 2 * y + (quarter >> 1), reaching, taker));
    }

    private static List<PingBatch> batches(Cells cells, List<Source> reaching) {
        List<PingBatch.Rows> ranges = new ArrayList<>();
        for (Source source : reaching) {
            List<IndexSummary.Stretch> stretches = source.file().summary().stretches();
            for (int i = 0; i < stretches.size(); i++) {
                if (source.fileCells().stretches().get(i).overlaps(cells)) {
                    ranges.add(new PingBatch.Rows(
                            source, stretches.get(i).fromRow(), stretches.get(i).toRow()));
                }
            }
        }
        return PingBatch.split(ranges, BATCH_PINGS);
    }

    @Override
    public Workload workload() {
        double pings = 0;
        double tiles = 0;
        for (Source source : sources) {
            double ofFile = 0;
            for (int i = 0; i < source.fileCells().stretches().size(); i++) {
                IndexSummary.Stretch stretch =
                        source.file().summary().stretches().get(i);
                double touched = tilesUnder(source.fileCells().stretches().get(i));
                pings += touched * (stretch.toRow() - stretch.fromRow());
                ofFile += touched;
            }
            tiles += Math.min(ofFile, tilesUnder(source.fileCells().whole()));
        }
        return new Workload(pings, tiles);
    }

    private static double tilesUnder(Cells cells) {
        if (cells.isEmpty()) {
            return 0;
        }
        return (((cells.endColumn() - 1) >> Tile.SHIFT) - (cells.column() >> Tile.SHIFT) + 1.0)
                * (((cells.endRow() - 1) >> Tile.SHIFT) - (cells.row() >> Tile.SHIFT) + 1.0);
    }
}
