package dev.multibeam.survey.query;

import dev.multibeam.model.Box;
import dev.multibeam.model.Span;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.Totals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Selected soundings or pings of a snapshot, in their natural order: by file name, then as they stand in the file.
 * Counts and ranges come from the index; only pings that are partly selected are decoded. Immutable and thread-safe.
 */
public final class PointQuery {
    /** About how many soundings one of {@link #split}'s queries holds. */
    private static final int BATCH = 50_000;

    private final Snapshot snapshot;
    private final Points kind;
    private final Selection selection;
    private final List<PingIterator.Part> parts;

    public PointQuery(Snapshot snapshot, Points kind, Selection selection) {
        this(snapshot, kind, selection, new ArrayList<>());
        for (IndexedFile file : snapshot.files()) {
            if (kind.of(file.summary()).count() > 0
                    && selection.judge(new Extent(file, kind)) != Selection.Verdict.NONE) {
                parts.add(new PingIterator.Part(file, 0, file.rows()));
            }
        }
    }

    private PointQuery(Snapshot snapshot, Points kind, Selection selection, List<PingIterator.Part> parts) {
        this.snapshot = snapshot;
        this.kind = kind;
        this.selection = selection;
        this.parts = parts;
    }

    /** The files that the index cannot rule out. */
    public List<IndexedFile> files() {
        return parts.stream().map(PingIterator.Part::file).toList();
    }

    List<PingIterator.Part> parts() {
        return parts;
    }

    PingIterator walk(PingIterator.Part part) throws IOException {
        return new PingIterator(snapshot, kind, selection, part);
    }

    /** As {@link #walk(PingIterator.Part)}, for points that are to be thinned to a spacing. */
    PingWalk walk(PingIterator.Part part, double spacing) throws IOException {
        Optional<Overview> overview = spacing > 0 && kind == Points.SOUNDINGS
                ? Overview.of(snapshot, part.file(), spacing)
                : Optional.empty();
        Optional<PingWalk> thinned = overview.flatMap(found -> OverviewIterator.of(found, selection, part));
        return thinned.isPresent() ? thinned.get() : walk(part);
    }

    /** The part's totals, if its file's summary gives them. */
    Optional<Totals> known(PingIterator.Part part) {
        boolean whole = part.fromRow() == 0 && part.toRow() == part.file().rows();
        return whole && selection.judge(new Extent(part.file(), kind)) == Selection.Verdict.ALL
                ? Optional.of(kind.of(part.file().summary()))
                : Optional.empty();
    }

    /**
     * Opens a cursor.
     *
     * @param spacing 0 for all points; else points within about this distance of one that is given, in units of the CRS, may be
     *     left out, which is enough to draw a map
     */
    public PointCursor cursor(double spacing) {
        return new PointCursor(this, spacing);
    }

    /** Small queries that together, in order, hold the same points: for work in parallel. */
    public List<PointQuery> split() {
        List<PointQuery> batches = new ArrayList<>();
        for (PingIterator.Part part : parts) {
            long soundings = Math.max(1, part.file().summary().soundings().count());
            int rows = (int)
                    Math.max(1, Math.min(BATCH / 16, (long) BATCH * part.file().rows() / soundings));
            for (int from = part.fromRow(); from < part.toRow(); from += rows) {
                batches.add(new PointQuery(
                        snapshot,
                        kind,
                        selection,
                        List.of(new PingIterator.Part(part.file(), from, Math.min(from + rows, part.toRow())))));
            }
        }
        return batches;
    }

    /**
     * The exact count, time range and depth range of the points.
     *
     * @param withBox make the box exact too, which takes decoding more pings; without it the box is of no use
     */
    public Totals totals(boolean withBox) throws IOException {
        Totals totals = Totals.NONE;
        List<PingIterator.Part> unknown = new ArrayList<>();
        for (PingIterator.Part part : parts) {
            Optional<Totals> known = known(part);
            totals = totals.plus(known.orElse(Totals.NONE));
            if (known.isEmpty()) {
                unknown.add(part);
            }
        }
        for (Totals part : Parallel.map(unknown.size(), i -> measure(unknown.get(i), withBox))) {
            totals = totals.plus(part);
        }
        return totals;
    }

    private Totals measure(PingIterator.Part part, boolean withBox) throws IOException {
        Totals totals = Totals.NONE;
        try (PingIterator walk = walk(part)) {
            while (walk.next()) {
                Extent ping = walk.extent();
                Span millis = new Span(ping.firstMillis, ping.lastMillis);
                if (walk.isAllSelected() && !withBox) {
                    totals = totals.plus(new Totals(walk.count(), Box.EMPTY, millis, ping.minDepth, ping.maxDepth));
                } else {
                    totals = totals.plus(decoded(walk, millis));
                }
            }
        }
        return totals;
    }

    private Totals decoded(PingIterator walk, Span millis) throws IOException {
        int count = walk.decode();
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        DoubleSummaryStatistics depth = new DoubleSummaryStatistics();
        for (int i = 0; i < count; i++) {
            int slot = walk.slots()[i];
            x.accept(walk.x()[slot]);
            y.accept(walk.y()[slot]);
            if (kind == Points.SOUNDINGS) {
                depth.accept(walk.reader().swath().ping.depth[slot]);
            }
        }
        return count == 0
                ? Totals.NONE
                : new Totals(
                        count,
                        new Box(x.getMin(), y.getMin(), x.getMax(), y.getMax()),
                        millis,
                        depth.getMin(),
                        depth.getMax());
    }

    /** The exact number of points, or any number from {@code enough} up if there are that many. */
    public long count(long enough) throws IOException {
        if (enough >= Integer.MAX_VALUE) {
            return totals(false).count();
        }
        long count = 0;
        for (int i = 0; i < parts.size() && count < enough; i++) {
            Optional<Totals> known = known(parts.get(i));
            count += known.isPresent() ? known.get().count() : countPart(parts.get(i), enough - count);
        }
        return count;
    }

    private long countPart(PingIterator.Part part, long enough) throws IOException {
        long count = 0;
        try (PingIterator walk = walk(part)) {
            while (count < enough && walk.next()) {
                count += walk.isAllSelected() ? walk.count() : walk.decode();
            }
        }
        return count;
    }

    /** Those of the points that another selection holds too. */
    public PointQuery restricted(Selection further) {
        return new PointQuery(snapshot, kind, Selection.allOf(List.of(further, selection)));
    }

    /** Passes on the time of each ping that has selected points, in milliseconds. */
    public void forEachTime(LongConsumer action) throws IOException {
        for (PingIterator.Part part : parts) {
            try (PingIterator walk = walk(part)) {
                while (walk.next()) {
                    long millis = walk.extent().firstMillis;
                    if (walk.isAllSelected() || walk.decode() > 0) {
                        action.accept(millis);
                    }
                }
            }
        }
    }
}
