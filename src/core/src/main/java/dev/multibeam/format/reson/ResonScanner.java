package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Catalog;
import dev.multibeam.format.Format;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Outliers;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.Scan;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Geodesy;
import dev.multibeam.model.Installation;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists a file's pings, each with the settings and beam geometry in effect, and gathers its sensor data. */
final class ResonScanner implements Format.Scanner {
    /** The link to a ping's settings or sound speed. For record 2000 it is the index of the first point instead. */
    static final int SETTINGS = 0;

    /** The link to the beam geometry of a 7006. For record 2000 it is the number of points instead. */
    static final int GEOMETRY = 1;

    /** In the {@link #GEOMETRY} link of a 7027: the file gives test results even with quality type 0. */
    static final long QUALITY_FILLED = -2;

    /** Of the tide within a point of record 2000. */
    private static final int POINT_TIDE = 34;

    /** Metres. The level of a mountain lake may be given above the sea. */
    private static final double HIGHEST_WATER = 6000;

    /** How many rows back the other records of a ping are looked for. */
    static final int PAIRING_REACH = 16;

    private final Warnings warnings;
    /** Whether the user has said if the heave is to be applied. */
    private final boolean heaveSettled;

    private final Fragments fragments;
    private final ResonNavigation navigation;
    private final ResonInstallations installations;
    private final LinkedRecords linked = new LinkedRecords();
    private final List<ScannedPing> pings = new ArrayList<>();
    private final List<PingTable.Row> points = new ArrayList<>();
    private final List<Cast> casts = new ArrayList<>();
    private final Set<String> castRecords = new TreeSet<>();
    private final Series.Builder tide = new Series.Builder();
    private final List<Long> targets = new ArrayList<>();
    private final Map<Long, ResonDamage> damageByHead = new HashMap<>();
    private @Nullable Geodesy geodesy;
    private String sonar = "";
    private boolean qualityFilled;

    /** Whether any ping has finished soundings in its optional data, and whether any of these are on a datum. */
    private boolean finished;

    private boolean reduced;

    private static final class ScannedPing {
        final PingTable.Row row;
        final long source;
        final int sequence;
        final LinkedRecords.Links links;
        int type;

        ScannedPing(PingTable.Row row, long source, int sequence, int type, LinkedRecords.Links links) {
            this.row = row;
            this.source = source;
            this.sequence = sequence;
            this.type = type;
            this.links = links;
        }
    }

    ResonScanner(ReadOptions options, Warnings warnings) {
        this.warnings = warnings;
        this.heaveSettled = options.isSet(ResonOptions.HEAVE);
        this.fragments = new Fragments(warnings);
        this.navigation = new ResonNavigation(options, warnings);
        this.installations = new ResonInstallations(options, warnings);
    }

    @Override
    public boolean looksDamaged(SonarRecord record) {
        Frame frame = new Frame(record);
        return !frame.isFragment() && ResonDamage.holdsImpossibleValues(frame);
    }

    @Override
    public void accept(SonarRecord record) {
        Frame piece = new Frame(record);
        Frame frame = piece.isFragment() && isImagery(piece.type()) ? null : fragments.add(piece);
        if (frame == null) {
            return;
        }
        switch (frame.type()) {
            case 7027, 7006 -> ping(frame, record.check());
            case 7000, 7004, 7610 -> link(frame, record.check());
            case 7503 -> {
                link(frame, record.check());
                installations.add(frame);
            }
            case 2000 -> points(frame);
            case 1003, 1004, 1008, 1012, 1013, 1015, 1016 -> navigation.add(frame, record.check());
            case 1000, 1001, 1002, 7030 -> installations.add(frame);
            case 1005 -> tide(frame);
            case 1009 -> cast(frame, ResonCasts.profile(frame));
            case 1010 -> ResonCasts.ctd(frame).ifPresent(cast -> cast(frame, cast));
            case 1011 -> geodesy(frame);
            case 7060 -> targets.add(frame.offset());
            case 7047 ->
                warnings.add(
                        "record 7047 (segmented detections) is not read, so its pings are missing", frame.offset());
            default -> {}
        }
    }

    /** These make up nearly all fragmented records. Joining them would cost much memory, and nothing here reads them. */
    private static boolean isImagery(int type) {
        return type == 7007 || type == 7008 || type == 7011 || type == 7018;
    }

    private void tide(Frame frame) {
        float metres = frame.body().getFloat(0);
        if (Math.abs(metres) > HIGHEST_WATER) {
            throw new BadRecordException("holds an impossible tide");
        }
        tide.add(frame.requiredTime(), metres);
    }

    private void cast(Frame frame, Cast cast) {
        casts.add(cast);
        castRecords.add("record " + frame.type());
    }

    private void ping(Frame frame, Framing.Check check) {
        ByteBuffer body = frame.body();
        boolean raw = frame.type() == 7027;
        int header = raw ? ResonPings.DETECTIONS : ResonPings.bathymetryHeader(body);
        int count = raw ? ResonPings.detectionCount(body) : (int) ResonPings.bathymetryBeams(body, header);
        PingTable.Row row = new PingTable.Row(frame.time(), body.getInt(8), frame.enumerator());
        row.offset = frame.offset();
        qualityFilled = qualityFilled || (raw && ResonPings.hasUntypedQuality(body));
        if (count > 0 && ResonPings.holdsSoundings(frame.optional(), count)) {
            finished = true;
            reduced |= ResonPings.isReduced(frame.optional());
        }
        int sequence = header > 16 ? Bytes.u16(body, 12) : 0;
        for (ScannedPing other : recentPings()) {
            if (other.type != frame.type()
                    && other.source == frame.source()
                    && other.row.number == row.number
                    && other.sequence == sequence) {
                // With both records in one ping, 7027 alone counts.
                if (raw) {
                    other.row.offset = row.offset;
                    other.type = frame.type();
                }
                return;
            }
        }
        pings.add(
                new ScannedPing(row, frame.source(), sequence, frame.type(), linked.links(frame.source(), row.number)));
        damage(frame).add(row, frame, check == Framing.Check.GOOD);
        if (sonar.isEmpty()) {
            sonar = product(frame.device()) + " " + Long.toUnsignedString(body.getLong(0));
        }
    }

    private List<ScannedPing> recentPings() {
        return pings.subList(Math.max(0, pings.size() - PAIRING_REACH), pings.size());
    }

    private ResonDamage damage(Frame frame) {
        return damageByHead.computeIfAbsent(frame.source(), source -> new ResonDamage());
    }

    private void link(Frame frame, Framing.Check check) {
        LinkedRecords.Entry settings = linked.add(frame, check);
        if (settings != null) {
            damage(frame).use(settings);
            recentPings().forEach(ping -> ping.links.offer(frame.source(), settings));
        }
    }

    /** Each run of points with one time makes a ping. */
    private void points(Frame frame) {
        ByteBuffer body = frame.body();
        int count =
                ResonPings.withinLimit(Bytes.count(body, Bytes.u32(body, 4), ResonPings.POINTS, ResonPings.POINT_SIZE));
        PingTable.Row row = null;
        for (int i = 0; i < count; i++) {
            long time = Frame.time(body, ResonPings.POINTS + ResonPings.POINT_SIZE * i);
            time = time == Times.UNKNOWN ? frame.time() : time;
            if (row == null || row.time != time) {
                row = new PingTable.Row(time, points.size(), frame.enumerator());
                row.offset = frame.offset();
                row.links[0] = i;
                row.links[1] = 0;
                points.add(row);
            }
            row.links[1]++;
            if (body.getFloat(ResonPings.POINTS + ResonPings.POINT_SIZE * i + POINT_TIDE) != 0 && row.links[1] == 1) {
                warnings.add(
                        "record 2000 gives a tide, and does not say whether its depths include it; they are taken as"
                                + " below the water level, so set tide only if they are");
            }
        }
    }

    private void geodesy(Frame frame) {
        Geodesy read = ResonGeodesy.read(frame);
        if (geodesy == null) {
            geodesy = read;
        } else if (!geodesy.equals(read)) {
            warnings.add(
                    "record 1011 differs from the file's first Geodesy record, which is used for all positions",
                    frame.offset());
        }
    }

    private static String product(int device) {
        return switch (device) {
            case 20, 22 -> "SeaBat T20";
            case 50, 52 -> "SeaBat T50";
            case 1000 -> "Odom MB1";
            case 1002 -> "Odom MB2";
            default -> {
                if (device >= 13_000 && device < 13_100) {
                    yield "Norbit " + device;
                }
                if (device >= 14_000 && device < 14_050) {
                    yield "HydroSweep " + device;
                }
                yield (device >= 7012 && device < 8200 ? "SeaBat " : "7k device ") + device;
            }
        };
    }

    @Override
    public Scan finish() {
        fragments.finish();
        SensorData sensors = navigation.finish();
        Set<PingTable.Row> damaged = new HashSet<>();
        damageByHead.values().forEach(head -> damaged.addAll(head.outlyingPings()));
        Map<Long, Integer> heads = new LinkedHashMap<>();
        List<PingTable.Row> rows = new ArrayList<>();
        for (ScannedPing ping : pings) {
            if (damaged.contains(ping.row)) {
                warnings.add(Outliers.LONE_PING, ping.row.offset);
            } else {
                ping.row.installation = heads.computeIfAbsent(ping.source, source -> heads.size());
                resolveLinks(ping);
                rows.add(ping.row);
            }
        }
        if (!rows.isEmpty() && !points.isEmpty()) {
            warnings.add("it holds both detections and XYZ points (record 2000); if they are the same soundings, they"
                    + " count twice");
        }
        rows.addAll(points);
        // Such pings fail for lack of their angles before anything asks for their position.
        if (sensors.fixes().isEmpty()
                && pings.stream().anyMatch(ping -> ping.type == 7006 && ping.links.geometry() == PingTable.ABSENT)) {
            warnings.add("it has no positions (1003 or 1015) and no beam geometry (7004)");
        }
        List<Installation> installed = heads.isEmpty()
                ? List.of(Installation.UNKNOWN)
                : installations.of(List.copyOf(heads.keySet()), sensors);
        Series tides = tide.build();
        Catalog catalog = new Catalog(
                sonar.isEmpty() ? "7k" : sonar,
                PingTable.of(rows),
                installed,
                sensors.fixes(),
                geodesy,
                List.copyOf(casts),
                tides,
                targets.stream().mapToLong(Long::longValue).toArray(),
                false,
                sources(sensors, tides),
                "");
        return new Scan(
                catalog.withHeights(sensors.heights(), sensors.sources().getOrDefault(Quantity.POSITION, "")),
                sensors.motion());
    }

    /** Fills in a ping's links, and warns of what its settings say that placing it does not follow. */
    private void resolveLinks(ScannedPing ping) {
        LinkedRecords.Entry settings = ping.links.settings();
        SonarSettings values = settings == null ? SonarSettings.UNKNOWN : settings.values();
        boolean raw = ping.type == 7027;
        // A 7006 needs more of its settings than the sound speed.
        ping.row.links[SETTINGS] =
                LinkedRecords.offset(raw || settings == null ? ping.links.soundSpeed(ping.row.time) : settings);
        ping.row.links[GEOMETRY] = !raw ? ping.links.geometry() : qualityFilled ? QUALITY_FILLED : PingTable.ABSENT;
        if (values.clockInvalid()) {
            warnings.add(
                    "the sonar marks its time stamps as not valid, and they are used as they are; see time.offset");
        }
        if (finished) {
            return;
        }
        if (values.yawStabilised()) {
            warnings.add("the sonar stabilised its transmissions for yaw, which is not applied");
        }
        if (!raw && values.heaveCompensated() && !heaveSettled) {
            warnings.add("the sonar compensated record 7006 for heave, and the logged heave is applied too; if that"
                    + " counts it twice, set reson.heave=ignore, and if not, reson.heave=apply");
        }
        if (!raw && settings == null && ping.row.links[GEOMETRY] != PingTable.ABSENT) {
            warnings.add("no settings (7000 or 7503) say whether the beams of record 7006 are stabilised for roll;"
                    + " they are taken as not stabilised");
        }
    }

    private Map<Quantity, String> sources(SensorData sensors, Series tides) {
        Map<Quantity, String> sources = new EnumMap<>(Quantity.class);
        sources.putAll(installations.sources());
        sources.putAll(sensors.sources());
        if (!casts.isEmpty()) {
            sources.put(Quantity.PROFILE, String.join("; ", castRecords));
        }
        if (!tides.isEmpty()) {
            sources.put(Quantity.TIDE, "record 1005");
        }
        if (finished || !points.isEmpty()) {
            String applied = "taken as applied in " + (finished ? "the optional data" : "record 2000");
            for (Quantity quantity : Quantity.values()) {
                if (quantity != Quantity.HEIGHT && (quantity != Quantity.TIDE || reduced)) {
                    sources.merge(quantity, applied, (logged, same) -> same + "; " + logged);
                }
            }
        }
        return sources;
    }
}
