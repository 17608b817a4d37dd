package dev.multibeam.format.gsf;

import dev.multibeam.format.AttitudeSamples;
import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Catalog;
import dev.multibeam.format.Format;
import dev.multibeam.format.LocatedPings;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.Scan;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Installation;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Lists a file's pings, each with the scale factors that hold for it. The attitude is that of the pings: the attitude
 * records can outnumber them a thousandfold, and nothing is recomputed from them.
 */
final class GsfScanner implements Format.Scanner {
    /** Fewer bytes than this cannot have held a ping with scale factors. */
    private static final int SMALLEST_SCALED_PING = 8 + PingRecord.OLD_HEADER + 20;

    private final Warnings warnings;
    private final Version version = new Version();
    private final PingRecord ping = new PingRecord();
    private final LocatedPings pings = new LocatedPings();
    private final Reduction reduction = new Reduction();
    private final List<Cast> casts = new ArrayList<>();
    private final AttitudeSamples attitude = new AttitudeSamples();
    /** The pings that take their scale factors from before a lost record, which may have changed them. */
    private final Set<Long> doubtful = new TreeSet<>();

    private ScaleFactors factors = ScaleFactors.NONE;
    private long factorsOffset = PingTable.ABSENT;
    private boolean factorsVary;
    private boolean lostSinceFactors;
    private long end;
    private int count;
    private String sonar = Sensors.UNKNOWN;

    GsfScanner(Warnings warnings) {
        this.warnings = warnings;
    }

    @Override
    public void accept(SonarRecord record) {
        lostSinceFactors |= record.offset() - end >= SMALLEST_SCALED_PING;
        end = record.offset() + record.size();
        switch (record.type()) {
            case GsfFraming.HEADER -> version.set(record.bytes());
            case GsfFraming.PING -> ping(record);
            case GsfFraming.PROFILE -> profile(record.bytes());
            case GsfFraming.PROCESSING -> reduction.addParameters(record.bytes());
            case GsfFraming.SINGLE_BEAM ->
                warnings.add("a single-beam record of the obsolete type 10 is not read", record.offset());
            default -> {}
        }
    }

    @Override
    public int skip(ByteBuffer bytes, int at, int limit) {
        int skipped = GsfFraming.attitudeBytes(bytes.array(), bytes.arrayOffset() + at, bytes.arrayOffset() + limit);
        end += skipped;
        return skipped;
    }

    private void ping(SonarRecord record) {
        count++;
        int header = version.headerOf(record.bytes());
        takeFactors(record, header);
        factors.require(ping, PingRecord.DEPTH, "depth");
        factors.require(ping, PingRecord.ACROSS, "across-track");
        factors.require(ping, PingRecord.ALONG, "along-track");
        factors.require(ping, PingRecord.FLAGS, "beam flag");
        PingTable.Row row = new PingTable.Row(ping.time(), count, 0);
        row.offset = record.offset();
        row.links[GsfPings.FACTORS] = factorsOffset;
        row.links[GsfPings.FORM] = header;
        // The position of an ignored ping may be the very reason, and is no part of the track.
        pings.add(
                row, ping.isIgnored() ? Double.NaN : ping.longitude(), ping.isIgnored() ? Double.NaN : ping.latitude());
        if (lostSinceFactors) {
            doubtful.add(row.offset);
        }
        noteUnread(row.offset);
        reduction.addPing(ping);
        attitude.add(row.time, (float) ping.roll(), (float) ping.pitch(), (float) ping.heave(), (float) ping.heading());
        sonar = sonar.equals(Sensors.UNKNOWN) ? Sensors.name(ping) : sonar;
    }

    @SuppressWarnings("ReferenceEquality")
    private void takeFactors(SonarRecord record, int header) {
        boolean lostBefore = lostSinceFactors;
        // This stays so if the record turns out to be damaged.
        lostSinceFactors = true;
        if (ping.set(record.bytes(), header).has(PingRecord.SCALE_FACTORS)) {
            ScaleFactors own = factors.in(ping);
            if (own != factors) {
                factorsVary |= factorsOffset != PingTable.ABSENT && !own.locatesAs(factors);
                factors = own;
                factorsOffset = record.offset();
            }
            lostBefore = false;
        }
        lostSinceFactors = lostBefore;
    }

    private void noteUnread(long offset) {
        if (ping.beams() > 0 && !ping.isIgnored() && !ping.has(PingRecord.DEPTH)) {
            warnings.add("a ping has no depth array, so it gives no soundings", offset);
        } else if (ping.beams() > 1 && !ping.isIgnored() && !ping.has(PingRecord.ACROSS)) {
            warnings.add("a ping has no across-track array, so its soundings cannot be placed", offset);
        }
        noteUnread(PingRecord.CALIBRATED, "calibrated amplitude", offset);
        noteUnread(PingRecord.RELATIVE, "relative amplitude", offset);
        noteUnread(PingRecord.VERTICAL_ERROR, "vertical error", offset);
        noteUnread(PingRecord.HORIZONTAL_ERROR, "horizontal error", offset);
    }

    private void noteUnread(int id, String name, long offset) {
        if (ping.has(id) && ping.beams() > 0 && factors.width(ping, id) == 0) {
            String cause = factors.isCompressed(id) ? "compressed" : "damaged";
            warnings.add("a ping's " + name + " array is " + cause + " and was left out", offset);
        }
    }

    private void profile(ByteBuffer record) {
        int data = GsfFraming.data(record);
        int points = Bytes.count(record, Bytes.u32(record, data + 24), data + 28L, 8);
        float[] depths = new float[points];
        float[] speeds = new float[points];
        for (int i = 0, at = data + 28; i < points; i++, at += 8) {
            depths[i] = record.getInt(at) / 100f;
            speeds[i] = record.getInt(at + 4) / 100f;
        }
        long measured = GsfFraming.time(record, data);
        long applied = GsfFraming.time(record, data + 8);
        double longitude = record.getInt(data + 16) / 1e7;
        double latitude = record.getInt(data + 20) / 1e7;
        boolean located = Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 && (longitude != 0 || latitude != 0);
        casts.add(Cast.of(
                        measured == Times.UNKNOWN ? applied : measured,
                        located ? longitude : Double.NaN,
                        located ? latitude : Double.NaN,
                        depths,
                        speeds)
                .orElseThrow(() -> new BadRecordException("holds no usable sound speed"))
                .inUseFrom(applied == Times.UNKNOWN ? measured : applied));
    }

    @Override
    public Scan finish() {
        for (long offset : doubtful) {
            warnings.add(
                    factorsVary
                            ? "a ping was skipped, since its scale factors may have been in the damaged part before it"
                            : "a ping takes its scale factors from before a damaged part; they change nowhere else",
                    offset);
        }
        LocatedPings kept = pings.copy();
        kept.removeIf(row -> factorsVary && doubtful.contains(row.offset));
        kept.dropStrays(warnings);
        List<PingTable.Row> rows = kept.rows();
        rows.forEach(row -> row.links[GsfPings.FORM] |= reduction.isReduced() ? GsfPings.REDUCED : 0);
        reduction
                .foreignDatum()
                .ifPresent(datum -> warnings.add("its positions are labelled " + datum
                        + " and are taken as WGS 84 unless position.crs says otherwise"));
        Fixes fixes = kept.fixes(Fixes.NONE);
        Motion motion = attitude.build();
        Catalog catalog = new Catalog(
                sonar,
                PingTable.of(rows),
                List.of(Installation.UNKNOWN),
                fixes,
                null,
                List.copyOf(casts),
                reduction.tide(),
                new long[0],
                false,
                sources(fixes, motion),
                reduction.datum());
        return new Scan(catalog, motion);
    }

    private Map<Quantity, String> sources(Fixes fixes, Motion motion) {
        Map<Quantity, String> sources = new EnumMap<>(Quantity.class);
        if (!fixes.isEmpty()) {
            sources.put(
                    Quantity.POSITION,
                    reduction.stated("GEOID").isEmpty()
                            ? "each ping, on an unstated datum taken as WGS 84"
                            : "each ping");
        }
        if (!motion.heading().isEmpty()) {
            sources.put(Quantity.HEADING, "each ping");
        }
        if (count > 0) {
            for (Quantity applied : List.of(Quantity.ATTITUDE, Quantity.INSTALLATION, Quantity.DRAUGHT)) {
                sources.put(applied, "in the soundings already");
            }
        }
        if (!casts.isEmpty()) {
            sources.put(Quantity.PROFILE, "record 3");
        }
        if (reduction.hasSeparation()) {
            sources.put(Quantity.HEIGHT, "each ping's separation and tide correctors");
        }
        if (reduction.isReduced()) {
            sources.put(Quantity.TIDE, reduction.source());
        }
        return sources;
    }
}
