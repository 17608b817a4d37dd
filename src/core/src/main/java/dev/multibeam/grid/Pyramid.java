package dev.multibeam.grid;

import dev.multibeam.model.InputException;
import dev.multibeam.model.Span;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The grid of a survey, whose tiles are computed as they are asked for. Thread-safe. */
public final class Pyramid extends Grid {
    /** The most cells along one side. */
    private static final long LONGEST_SIDE = 1L << 30;
    /** A grid whose swaths cover this many cells for each sounding comes from a mistyped cell size, and would take days. */
    private static final double MOST_CELLS_PER_SOUNDING = 10_000;
    /** Grids up to this many tiles are quick whatever their cell size. */
    private static final double ALWAYS_ALLOWED_TILES = 4096;

    /** With fewer soundings to a cell, the finest tiles are larger than the soundings that they sum, and a build stores only those it must. */
    private static final int LEAST_STORED_DENSITY = 4;

    private final Snapshot snapshot;
    private final List<Tiles.Source> sources;
    private final Observer observer;

    /** Shared with the pyramids that {@link #during} makes. */
    private final Map<Accumulator.Kind, Accumulator> accumulators;

    private final Map<Accumulator.Kind, TileSet> tiles = new ConcurrentHashMap<>();
    private volatile @Nullable Pyramid seamless;

    /** What {@link #build} has kept for the reads that follow it. A coverage takes a seventh of the memory of its tiles. */
    private final Map<Coverage, Map<TileId, float[]>> built = new ConcurrentHashMap<>();

    private Pyramid(
            Snapshot snapshot,
            Lattice lattice,
            List<Tiles.Source> sources,
            Cells extent,
            int levels,
            Observer observer,
            Map<Accumulator.Kind, Accumulator> accumulators) {
        super(lattice, extent, levels);
        this.accumulators = accumulators;
        this.snapshot = snapshot;
        this.sources = sources;
        this.observer = observer;
    }

    /**
     * Lays out the grid. No tile is computed yet.
     *
     * @param kept the lattice of an earlier pyramid of the survey, which hosts have published; else null. It is given up
     *     only when the soundings have left its reach
     * @throws InputException when there are no soundings, or the cell size is beyond the limits
     */
    public static Pyramid of(Snapshot snapshot, @Nullable Lattice kept, Observer observer) throws IOException {
        return of(snapshot, kept, observer, null);
    }

    /** The same, with the soundings that were spooled while the snapshot was indexed. The spool must stay open. */
    public static Pyramid of(Snapshot snapshot, @Nullable Lattice kept, Observer observer, @Nullable Spool spool)
            throws IOException {
        long soundings = snapshot.valid().count();
        if (soundings == 0) {
            List<String> warnings = snapshot.warnings();
            throw new InputException(
                    "there are no soundings to grid" + (warnings.isEmpty() ? "" : ": " + warnings.get(0)));
        }
        Lattice lattice = kept != null && kept.suits(snapshot) ? kept : Lattice.of(snapshot);
        List<Tiles.Source> sources = new ArrayList<>();
        Cells data = Cells.NONE;
        for (IndexedFile file : snapshot.files()) {
            FileCells fileCells = FileCells.of(file, lattice, snapshot.cache());
            if (fileCells.stretches().stream().anyMatch(Cells::isEmpty)) {
                throw new InputException(file.name() + ": lies outside the reach of the grid's "
                        + lattice.crs().name() + "; set crs");
            }
            sources.add(new Tiles.Source(file, fileCells, null, file.contentKey()));
            data = data.union(fileCells.whole());
        }
        Pyramid pyramid = side(data) > LONGEST_SIDE
                ? null
                : new Pyramid(
                        snapshot,
                        lattice,
                        sources,
                        aligned(data, topLevel(data)),
                        topLevel(data) + 1,
                        observer,
                        new ConcurrentHashMap<>(
                                Map.of(Accumulator.Kind.SOUNDINGS, new SoundingAccumulator(observer, spool))));
        if (pyramid == null
                || pyramid.tiles(Coverage.BATHYMETRY).workload().tiles()
                        > Math.max(ALWAYS_ALLOWED_TILES, MOST_CELLS_PER_SOUNDING * soundings / Tile.SIZE / Tile.SIZE)) {
            throw new InputException("a cell of " + lattice.cellMetres()
                    + " m is too small for this survey: the limits are " + LONGEST_SIDE + " cells a side and "
                    + (int) MOST_CELLS_PER_SOUNDING + " cells for each sounding; set a larger cell");
        }
        return pyramid;
    }

    /** The same grid, of the pings within some spans of milliseconds only. */
    public Pyramid during(List<Span> millis) {
        List<Tiles.Source> within = new ArrayList<>();
        for (Tiles.Source source : sources) {
            Span all = source.file().summary().valid().millis();
            List<Span> spans = millis.stream().filter(all::overlaps).toList();
            if (spans.stream().anyMatch(span -> span.contains(all))) {
                within.add(source);
            } else if (!spans.isEmpty()) {
                within.add(new Tiles.Source(source.file(), source.fileCells(), spans, source.key() + spans));
            }
        }
        return new Pyramid(snapshot, lattice, within, extent, levels(), observer, accumulators);
    }

    /** Without a {@code cell} setting, the seamless coverage has cells as small as its densest soundings support. */
    @Override
    public Pyramid resolving(Coverage coverage) throws IOException {
        if (coverage != Coverage.SEAMLESS || snapshot.settings().number(Setting.CELL, 0) > 0) {
            return this;
        }
        Pyramid found = seamless;
        if (found == null) {
            int halvings = SeamlessTiles.halvings(snapshot.files(), lattice);
            while (halvings > 0 && side(extent) > LONGEST_SIDE >> halvings) {
                halvings--;
            }
            found = doubled(-halvings);
            seamless = found;
        }
        return found;
    }

    /** The same bounds with one of its levels as the finest, or with more levels below if {@code steps} is negative. */
    public Pyramid doubled(int steps) {
        List<Tiles.Source> moved = sources.stream()
                .map(source -> new Tiles.Source(
                        source.file(),
                        FileCells.of(source.fileCells().stretches().stream()
                                .map(cells -> cells.doubled(steps))
                                .toList()),
                        source.millis(),
                        source.key()))
                .toList();
        return steps == 0
                ? this
                : new Pyramid(
                        snapshot,
                        lattice.doubled(steps),
                        moved,
                        extent.doubled(steps),
                        levels() - steps,
                        observer,
                        accumulators);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** What a user of a coverage should know beyond the survey's own warnings. What only reading shows goes to the observer. */
    public List<String> warnings(Coverage coverage) {
        if (coverage.isFromCube()) {
            return List.of(cubeBasis());
        }
        long formats = snapshot.files().stream()
                .filter(file -> file.summary().valid().count() > 0)
                .map(IndexedFile::format)
                .distinct()
                .count();
        if (coverage == Coverage.MOSAIC && formats > 1) {
            return List.of(
                    "the backscatter of different formats is on different scales, so the mosaic shifts uncalibrated lines to the level of the others");
        }
        return coverage == Coverage.BACKSCATTER && formats > 1
                ? List.of(
                        "the backscatter of different formats is on different scales (not all are calibrated) and is averaged where lines overlap")
                : List.of();
    }

    /** The settings and defaults that CUBE's coverages rest on, in words. */
    public String cubeBasis() {
        Settings settings = snapshot.settings();
        return "CUBE is for IHO order " + settings.order().id()
                + (settings.text(Setting.ORDER).isPresent() ? "" : " (the default)") + "; the soundings' "
                + snapshot.uncertaintyBasis();
    }

    private TileSet tiles(Coverage coverage) throws IOException {
        TileSet found = tiles.get(coverage.accumulator);
        if (found == null) {
            Accumulator accumulator =
                    accumulators.computeIfAbsent(coverage.accumulator, kind -> kind.factory.apply(snapshot, observer));
            found = accumulator instanceof SeamlessAccumulator finest
                    ? new SeamlessTiles(finest, lattice, sources, snapshot.cache())
                    : Tiles.of(accumulator, lattice, sources, snapshot.cache());
            tiles.put(coverage.accumulator, found);
        }
        return found;
    }

    /** At most how many of the finest cells lie in the tiles under the swaths. */
    public double coveredCells() throws IOException {
        return tiles(Coverage.BATHYMETRY).workload().tiles() * Tile.SIZE * Tile.SIZE;
    }

    /** Computes every tile of a coverage now, telling the observer how far it is. */
    public void build(Coverage coverage) throws IOException {
        observer.begin("Gridding", (long) tiles(coverage).workload().pings());
        Map<TileId, float[]> kept = built.computeIfAbsent(coverage, first -> new ConcurrentHashMap<>());
        long most = snapshot.cache().memory() / 2 / (Float.BYTES * Tile.SIZE * Tile.SIZE);
        boolean sparse = coverage.isFromSums() && snapshot.valid().count() < LEAST_STORED_DENSITY * coveredCells();
        TileSet.Taker keep = (id, tile) -> {
            if (kept.size() >= most) {
                return true;
            }
            kept.put(id, tile.values(coverage));
            return !sparse || id.level() > 0;
        };
        // The top level is at most a tile wide, so it lies in up to four.
        Cells top = extent.doubled(levels() - 1 + Tile.SHIFT);
        int across = (int) (top.endColumn() - top.column());
        try {
            Parallel.map(across * (int) (top.endRow() - top.row()), i -> {
                tiles(coverage).build(levels() - 1, top.column() + i % across, top.row() + i / across, keep);
                return i;
            });
        } finally {
            observer.end();
        }
    }

    @Override
    float[] values(Coverage coverage, TileId id) throws IOException {
        float[] kept = built.getOrDefault(coverage, Map.of()).get(id);
        return kept != null ? kept : super.values(coverage, id);
    }

    /** Whether a coverage can have values in a window of a level. It computes no tile. */
    public boolean reaches(Coverage coverage, int level, long column, long row, long width, long height)
            throws IOException {
        long west = extent.column() + (column << level);
        long north = extent.row() + (row << level);
        return tiles(coverage).reach(new Cells(west, north, west + (width << level), north + (height << level)));
    }

    @Override
    Source source(Coverage coverage) throws IOException {
        return tiles(coverage);
    }

    @Override
    public String verticalReference() {
        return snapshot.verticalReference();
    }
}
