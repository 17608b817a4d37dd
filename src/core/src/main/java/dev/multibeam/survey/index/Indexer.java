package dev.multibeam.survey.index;

import dev.multibeam.crs.Projection;
import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Catalog;
import dev.multibeam.format.PingTable;
import dev.multibeam.georef.BulkProjector;
import dev.multibeam.georef.GeoreferenceChange;
import dev.multibeam.georef.LocalFrame;
import dev.multibeam.georef.Remark;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Box;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Longitudes;
import dev.multibeam.model.Rejection;
import dev.multibeam.model.Span;
import dev.multibeam.model.Target;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import dev.multibeam.survey.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Places the pings of one file, to build its summary and its ping index. Whatever a ping adds to them must pass
 * through a {@link PingOutcome}, since most pings of a growing file are not placed again. */
public final class Indexer {
    /** The most pings in a stretch. One whose box has grown by a fifth ends after an eighth as many. */
    private static final int LONGEST_STRETCH = 512;
    /** Metres by which a position may miss itself on the way to the layers' CRS and back. */
    private static final double ROUND_TRIP = 0.5;

    private static final int PROGRESS_STEP = 512;

    private final PingReader reader;
    private final GeoreferenceBuilder.Prepared prepared;
    private final Layout layout;
    private final BulkProjector projector;
    private final PingIndex index;

    /** Null unless the file is growing. */
    private final @Nullable GrowingIndex kept;

    private final PingListener listener;

    private final Warnings warnings = new Warnings();
    private final Map<Remark, long[]> remarks = new EnumMap<>(Remark.class);
    private final TrackLine track = new TrackLine();
    private final Spacing spacing;
    private final SeabedCheck seabed;
    private final List<IndexSummary.Stretch> stretches = new ArrayList<>();
    private final double[] point = new double[2];
    private Totals valid = Totals.NONE;
    private Totals soundings = Totals.NONE;
    private Totals positions = Totals.NONE;
    private int pings;
    private int unreported;
    private int deadReckoned;
    private int reduced;
    private final Map<Rejection, Long> rejections = new EnumMap<>(Rejection.class);
    private double stretchSize;

    /** What the point layers hold: their CRS, and whether they list rejected beams. */
    public record Layout(Projection crs, boolean withRejected) {}

    /** @param listener must be none for a growing file, most of whose pings are not placed again */
    Indexer(
            PingReader reader,
            GeoreferenceBuilder.Prepared prepared,
            Layout layout,
            @Nullable GrowingIndex kept,
            PingListener listener) {
        this.listener = listener;
        int rows = prepared.reference().catalog().pings().size();
        this.reader = reader;
        this.prepared = prepared;
        this.layout = layout;
        this.kept = kept;

        this.projector = new BulkProjector(layout.crs());
        this.index = PingIndex.unplaced(rows);
        this.spacing = new Spacing(rows);
        this.seabed = new SeabedCheck(rows);
    }

    PingIndex index() {
        return index;
    }

    /**
     * @param repeated the rows that another file holds too
     * @param repeatedCasts the casts that such a file holds
     * @param known warnings that the summary is to keep
     * @param progress is told how many more pings have been read and placed
     */
    IndexSummary run(
            String key,
            BitSet repeated,
            List<Cast> repeatedCasts,
            Settings settings,
            List<String> known,
            LongConsumer progress)
            throws IOException {
        Catalog catalog = prepared.reference().catalog();
        PingTable table = catalog.pings();
        for (int row = 0; row < table.size(); row++) {
            if (!repeated.get(row)) {
                take(row, table);
            }
            if (unreported >= PROGRESS_STEP || row == table.size() - 1) {
                progress.accept(unreported);
                unreported = 0;
            }
        }
        Totals targets = Totals.NONE;
        for (long offset : catalog.targetRecords()) {
            targets = targets.plus(targets(offset));
        }
        if (positions.count() == 0) {
            track.follow(prepared.reference().track().fixes());
        }
        double[] line = track.simplified();
        Totals casts = Totals.NONE;
        for (Cast cast : PlacedCasts.of(prepared.reference(), line, repeatedCasts)) {
            casts = casts.plus(point(cast.longitude(), cast.latitude()));
        }
        List<String> lines = new ArrayList<>(prepared.warnings());
        lines.addAll(known);
        lines.addAll(seabed.warnings());
        remarks.forEach((remark, tally) -> lines.add(remark.about(tally[0]) + " (first at " + Times.iso(tally[1])
                + (tally[2] < 0 ? ")" : ", byte " + tally[2] + ")")));
        lines.addAll(warnings.lines());
        listener.finish(key);
        return new IndexSummary(
                key,
                pings,
                deadReckoned,
                reduced,
                rejections,
                valid,
                soundings,
                positions,
                casts,
                targets,
                spacing.metres(),
                spacing.typicalMetres(),
                stretches,
                line,
                Provenance.of(settings, prepared.reference(), reduced > 0),
                lines);
    }

    private void take(int row, PingTable table) throws IOException {
        PingOutcome earlier = kept == null ? null : kept.ping(row);
        PingOutcome ping = earlier != null ? earlier : place(row);
        if (kept != null) {
            kept.keep(row, ping);
        }
        if (ping.located() != null && reader.isLeftOut()) {
            return;
        }
        long offset = table.offset()[row];
        pings++;
        if (!ping.fault().isEmpty()) {
            warnings.add("a ping's record " + ping.fault() + ", so the ping is unlocated", offset);
        }
        for (Remark remark : ping.remarks()) {
            remarks.computeIfAbsent(remark, first -> new long[] {0, ping.time(), offset})[0]++;
        }
        PingOutcome.Located located = ping.located();
        if (located == null) {
            return;
        }
        list(row, ping.time(), located);
        if (located.valid().count() > 0) {
            listener.accept(reader.swath());
        }
        int head = table.head()[row];
        // Which pings are sampled depends on their number, so a growing file has a few placed again.
        if (located.valid().count() > 0 && (spacing.wants(row, head) || seabed.wants(row, head, ping.time()))) {
            unreported += earlier == null ? 0 : 1;
            Swath swath = earlier == null ? reader.swath() : reader.read(row);
            spacing.add(row, swath);
            seabed.sample(row, swath);
        }
    }

    private PingOutcome place(int row) throws IOException {
        unreported++;
        PingOutcome.Located located = null;
        String fault = "";
        try {
            if (reader.attempt(row)) {
                located = locate(reader.swath());
                if (located == null) {
                    reader.swath().remarks.clear();
                    reader.swath().remarks.add(Remark.OUT_OF_REACH);
                }
            }
        } catch (BadRecordException | IndexOutOfBoundsException e) {
            fault = BadRecordException.causeOf(e);
        }
        Swath swath = reader.swath();
        return new PingOutcome(
                swath.time,
                kept == null || !fault.isEmpty() ? swath.time : GeoreferenceChange.lastTimeUsed(swath),
                swath.remarks.isEmpty() ? Set.of() : EnumSet.copyOf(swath.remarks),
                fault,
                located);
    }

    /** Null for a ping that the layers' CRS cannot hold. */
    private PingOutcome.@Nullable Located locate(Swath swath) {
        Totals good = Totals.of(swath, swath.longitude, swath.latitude, false);
        Totals listed = good;
        if (!projector.isIdentity() || layout.withRejected()) {
            projector.project(swath);
            listed = Totals.of(swath, projector.x(), projector.y(), layout.withRejected());
        }
        if ((listed.count() > 0 && listed.box().isEmpty()) || !isWithinReach(swath)) {
            return null;
        }
        layout.crs().forward(swath.vesselLongitude, swath.vesselLatitude, point);
        return new PingOutcome.Located(
                swath.vesselLongitude,
                swath.vesselLatitude,
                point[0],
                point[1],
                good.count() > 0 && good.box().width() > 180 ? acrossAntimeridian(swath) : good,
                listed,
                rejections(swath, swath.ping.count - good.count() - swath.leftOutCount()),
                SeabedCheck.aboveWater(swath, good),
                swath.deadReckoned,
                swath.ping.reduced);
    }

    private static Map<Rejection, Long> rejections(Swath swath, long rejected) {
        if (!swath.isCleaned()) {
            return rejected == 0 ? Map.of() : Map.of(Rejection.SONAR, rejected);
        }
        Map<Rejection, Long> counts = new EnumMap<>(Rejection.class);
        for (int i = 0; i < swath.ping.count; i++) {
            Rejection cause = swath.rejection(i);
            if (cause != null) {
                counts.merge(cause, 1L, Long::sum);
            }
        }
        return counts;
    }

    private void list(int row, long time, PingOutcome.Located ping) {
        long millis = Times.millis(time);
        index.set(row, ping.x(), ping.y(), ping.listed());
        soundings = soundings.plus(ping.listed());
        positions = positions.plus(onePoint(Box.point(ping.x(), ping.y()), new Span(millis, millis)));
        ping.rejections().forEach((cause, count) -> rejections.merge(cause, count, Long::sum));
        deadReckoned += ping.deadReckoned() ? 1 : 0;
        reduced += ping.reduced() ? 1 : 0;
        track.add(time, ping.longitude(), ping.latitude());
        if (ping.valid().count() > 0) {
            valid = valid.plusOnGlobe(ping.valid());
            seabed.count(ping.valid().count(), ping.aboveWater());
            stretch(row, ping.valid().box());
        }
    }

    /** The points that one record adds to the targets layer. */
    private Totals targets(long offset) throws IOException {
        GrowingIndex.Targets earlier = kept == null ? null : kept.targets(offset);
        if (earlier != null) {
            return earlier.points();
        }
        long faults = warnings.count();
        List<Target> placed = reader.targets(offset, warnings);
        Totals points = Totals.NONE;
        for (Target target : placed) {
            if (target.place() instanceof Target.Absolute at) {
                points = points.plus(point(at.x(), at.y()));
            }
        }
        // A record with a fault is read each time, for its warning.
        if (kept != null && warnings.count() == faults) {
            kept.keep(
                    offset,
                    new GrowingIndex.Targets(
                            points,
                            placed.stream().mapToLong(Target::time).distinct().toArray()));
        }
        return points;
    }

    /** A cast or a target in the layers' CRS. One without a position there counts, and has an empty box. */
    private Totals point(double longitude, double latitude) {
        if (Double.isNaN(longitude + latitude)) {
            return onePoint(Box.EMPTY, Span.EMPTY);
        }
        layout.crs().forward(Longitudes.wrap(longitude), latitude, point);
        return onePoint(Double.isFinite(point[0] + point[1]) ? Box.point(point[0], point[1]) : Box.EMPTY, Span.EMPTY);
    }

    private static Totals onePoint(Box box, Span millis) {
        return new Totals(1, box, millis, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** Far outside their area, some projections give numbers that mean another place. */
    private boolean isWithinReach(Swath swath) {
        if (projector.isIdentity()) {
            return true;
        }
        layout.crs().forward(swath.vesselLongitude, swath.vesselLatitude, point);
        layout.crs().inverse(point[0], point[1], point);
        return LocalFrame.distance(point[0], point[1], swath.vesselLongitude, swath.vesselLatitude) <= ROUND_TRIP;
    }

    private static Totals acrossAntimeridian(Swath swath) {
        double[] unwrapped = new double[swath.ping.count];
        Arrays.setAll(unwrapped, i -> Longitudes.near(swath.longitude[i], swath.vesselLongitude));
        return Totals.of(swath, unwrapped, swath.latitude, false);
    }

    /** Adds a ping to the current stretch, or starts the next. A gap in the rows or on the ground starts one too. */
    private void stretch(int row, Box box) {
        double size = box.width() + box.height();
        if (!stretches.isEmpty()) {
            IndexSummary.Stretch last = stretches.get(stretches.size() - 1);
            Box grown = last.box().unionOnGlobe(box);
            int length = row - last.fromRow();
            double growth = (grown.width() + grown.height()) / Math.max(stretchSize, 1e-4);
            if (length < LONGEST_STRETCH && growth < (length < LONGEST_STRETCH / 8 ? 4 : 1.2)) {
                stretches.set(stretches.size() - 1, new IndexSummary.Stretch(last.fromRow(), row + 1, grown));
                return;
            }
        }
        stretches.add(new IndexSummary.Stretch(row, row + 1, box));
        stretchSize = size;
    }
}
