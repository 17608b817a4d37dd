package dev.multibeam.format.imagenex;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Catalog;
import dev.multibeam.format.Format;
import dev.multibeam.format.Outliers;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.Scan;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Installation;
import dev.multibeam.model.Installation.Part;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Mount;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Series;
import dev.multibeam.model.Warnings;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the pings of a file. Each carries its own position and attitude, from which the series are rebuilt. */
final class ImagenexScanner implements Format.Scanner {

    private final ReadOptions options;
    private final Warnings warnings;
    private final List<ScannedPing> pings = new ArrayList<>();

    /** The floats are read in both byte orders until the whole file has shown which is right. */
    private final FloatFields little = new FloatFields(ByteOrder.LITTLE_ENDIAN);

    private final FloatFields big = new FloatFields(ByteOrder.BIG_ENDIAN);
    private final Map<Mounting, Integer> mountings = new LinkedHashMap<>();

    private final BitSet types = new BitSet();
    private @Nullable Mounting lastMounting;

    /** As {@link PingHeader#externalSensors}: what any ping took from an external sensor, and what from the head's own. */
    private int external;

    private int internal;
    private boolean rollCorrected;
    private boolean rayBendingCorrected;

    /** The tilt, and the offsets as read in either byte order. */
    private record Mounting(double tilt, LeverArm ifBig, LeverArm ifLittle) {
        // Written out for a quick start: see "Start-up" in docs/performance.md.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Mounting that
                    && Double.compare(tilt, that.tilt) == 0
                    && ifBig.equals(that.ifBig)
                    && ifLittle.equals(that.ifLittle);
        }

        @Override
        public int hashCode() {
            return Objects.hash(tilt, ifBig, ifLittle);
        }
    }

    private final class FloatFields {
        final ByteOrder order;
        final Series.Builder roll = new Series.Builder();
        final Series.Builder pitch = new Series.Builder();
        final Series.Builder heave = new Series.Builder();
        final Series.Builder heading = new Series.Builder();
        int implausibleSensors;
        int implausibleOffsets;

        FloatFields(ByteOrder order) {
            this.order = order;
        }

        /** Takes each quantity from the external sensor where the record flags it, else from the head's own. */
        void add(PingHeader header, long time) {
            int flags = header.externalSensors();
            heading.add(time, (flags & 1) != 0 ? Math.toRadians(sensor(header, 146, 360)) : header.heading());
            roll.add(
                    time,
                    ImagenexOptions.sign(options, "roll")
                            * ((flags & 2) != 0 ? Math.toRadians(sensor(header, 142, 180)) : header.roll()));
            pitch.add(
                    time,
                    ImagenexOptions.sign(options, "pitch")
                            * ((flags & 4) != 0 ? Math.toRadians(sensor(header, 138, 90)) : header.pitch()));
            if ((flags & 8) != 0) {
                heave.add(time, ImagenexOptions.sign(options, "heave") * sensor(header, 128, 12_000));
            }
        }

        private double sensor(PingHeader header, int at, double limit) {
            float value = header.floatAt(at, order);
            implausibleSensors += isPlausible(value, limit) ? 0 : 1;
            return Math.abs(value) <= limit ? value : Double.NaN;
        }

        /** Imagenex's axes are right, forward and down. */
        LeverArm offsets(PingHeader header) {
            if (!header.isExtended() && header.type() != ImagenexFraming.BEAMS) {
                return LeverArm.ZERO;
            }
            float[] xyz = {header.floatAt(100, order), header.floatAt(104, order), header.floatAt(108, order)};
            for (float value : xyz) {
                implausibleOffsets += isPlausible(value, 1000) ? 0 : 1;
            }
            return new LeverArm(xyz[1], xyz[0], xyz[2]);
        }
    }

    ImagenexScanner(ReadOptions options, Warnings warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    /** A float in the wrong byte order is as often tiny as it is huge. */
    static boolean isPlausible(float value, double limit) {
        return value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) <= limit);
    }

    /** MB-System's comments, and records with a header only, are no pings. */
    private static boolean isPing(SonarRecord record) {
        return record.size() > PingHeader.HEADER
                && !(record.type() == ImagenexFraming.PROFILE && record.bytes().get(6) == '#');
    }

    @Override
    public boolean looksDamaged(SonarRecord record) {
        return record.type() == ImagenexFraming.PROFILE
                && isPing(record)
                && new PingHeader(record.type(), record.bytes()).hasImpossibleRanges();
    }

    @Override
    public void accept(SonarRecord record) {
        boolean profile = record.type() == ImagenexFraming.PROFILE;
        if (!isPing(record)) {
            return;
        }
        PingHeader header = new PingHeader(record.type(), record.bytes());
        int number = record.type() == ImagenexFraming.RAW
                ? pings.size()
                : record.bytes().getInt(93);
        PingTable.Row row = new PingTable.Row(header.time(), number, 0);
        if (profile) {
            checkFan(header, record.offset());
        }
        row.offset = record.offset();
        Mounting mounting = new Mounting(header.tilt(), big.offsets(header), little.offsets(header));
        row.installation = mounting.equals(lastMounting)
                ? pings.get(pings.size() - 1).row().installation
                : mountings.computeIfAbsent(mounting, first -> mountings.size());
        pings.add(ScannedPing.of(row, header));
        lastMounting = mounting;
        types.set(record.type());
        external |= header.externalSensors();
        internal |= ~header.externalSensors()
                & ((Double.isNaN(header.heading()) ? 0 : 1) | (Double.isNaN(header.roll()) ? 0 : 2));
        rollCorrected |= (header.corrections() & 1) != 0;
        rayBendingCorrected |= (header.corrections() & 2) != 0;
        if (header.hasImplausibleSoundSpeed()) {
            warnings.add("the stored sound speed is not plausible, and 1500 m/s was used; see svp", record.offset());
        }
        little.add(header, row.time);
        big.add(header, row.time);
    }

    private void checkFan(PingHeader header, long offset) {
        double step = header.angleStep();
        if (Math.abs(step * header.beams() - Bytes.u16(header.bytes(), 74)) > step + 0.005) {
            warnings.add("the beams at the stored angle step do not fill the stated sector; the step was used", offset);
        }
        if (header.isExtended() && (header.bytes().getInt(151) & 0x7FFFFF7F) != 0) {
            warnings.add(
                    "the transmit scan angle is not zero and is not applied, since its sign is not documented", offset);
        }
    }

    @Override
    public Scan finish() {
        BitSet damaged = ScannedPing.damaged(pings);
        Set<Long> damagedTimes = new HashSet<>();
        List<PingTable.Row> rows = new ArrayList<>();
        RepeatedFixes fixes = new RepeatedFixes();
        Series.Builder course = new Series.Builder();
        for (int i = 0; i < pings.size(); i++) {
            ScannedPing ping = pings.get(i);
            if (damaged.get(i)) {
                warnings.add(Outliers.LONE_PING, ping.row().offset);
                damagedTimes.add(ping.row().time);
            } else {
                rows.add(ping.row());
                fixes.add(ping.row().time, ping.longitude(), ping.latitude(), ping.speed(), ping.course());
                course.add(ping.row().time, ping.speed() > 0 ? ping.course() : Double.NaN);
            }
        }
        FloatFields sensors = big.implausibleSensors < little.implausibleSensors ? big : little;
        Series heading = sensors.heading.build();
        if ((external & internal) != 0) {
            warnings.add("its heading or attitude comes from an external sensor in some pings and from the head's own"
                    + " in others, and the two may disagree; the nav setting replaces both");
        }
        boolean courseForHeading = heading.isEmpty() && course.size() > 0;
        if (courseForHeading) {
            warnings.add("it has no heading; the course over ground was used, which is wrong by the drift angle");
            heading = course.build();
        }
        Series vertical = sensors.heave.build();
        Motion motion = new Motion(
                sensors.roll.build(),
                sensors.pitch.build(),
                options.has(ImagenexOptions.HEAVE, "depth") ? Series.EMPTY : vertical,
                heading,
                options.has(ImagenexOptions.HEAVE, "depth") ? vertical : Series.EMPTY);
        if (!rows.isEmpty() && !types.get(ImagenexFraming.PROFILE)) {
            warnings.add(
                    "it holds echo data and no bottom detections, so it gives pings and a track only; DeltaT.exe turns it into .83P");
        }
        Fixes positions = fixes.build(warnings);
        List<Installation> installations = installations(!motion.depth().isEmpty());
        List<Installation> used = rows.stream()
                .map(row -> row.installation)
                .distinct()
                .map(installations::get)
                .toList();
        if (!options.isSet(ImagenexOptions.TILT)) {
            used.stream().filter(head -> head.knows(Part.MOUNTING)).forEach(this::warnOfTilt);
        }
        Catalog catalog = new Catalog(
                "DeltaT",
                PingTable.of(rows),
                installations,
                positions,
                null,
                List.of(),
                Series.EMPTY,
                new long[0],
                false,
                sources(positions, motion, courseForHeading, used),
                "");
        return new Scan(
                catalog,
                Outliers.removed(
                        damagedTimes.isEmpty()
                                ? motion
                                : motion.merge(
                                        motion,
                                        (series, same) -> Outliers.without(
                                                series, i -> damagedTimes.contains(series.times()[i]))),
                        warnings));
    }

    private void warnOfTilt(Installation head) {
        warnings.add(String.format(
                Locale.ROOT,
                "the mounting tilt of %.0f° is taken as pitch, but may be roll; set imagenex.tilt to pitch or roll",
                Math.toDegrees(head.receiver().pitch())));
    }

    private Map<Quantity, String> sources(
            Fixes positions, Motion motion, boolean courseForHeading, List<Installation> heads) {
        Map<Quantity, String> sources = new EnumMap<>(Quantity.class);
        if (!positions.isEmpty()) {
            sources.put(Quantity.POSITION, "ping headers (each fix dated by the first ping that shows it)");
        }
        if (!motion.roll().isEmpty()) {
            sources.put(
                    Quantity.ATTITUDE,
                    ((external & 2) != 0 ? "external sensor" : "the head's own sensor")
                            + (motion.heave().isEmpty() ? ", no heave" : "")
                            + (rollCorrected ? ", roll applied by the sonar" : "")
                            + " (signs assumed; see imagenex.invert)");
        } else if (rollCorrected) {
            sources.put(Quantity.ATTITUDE, "roll applied by the sonar, no pitch");
        }
        if (!motion.heading().isEmpty()) {
            String compass = (external & 1) != 0 ? "external sensor" : "the head's own compass (taken as true north)";
            sources.put(Quantity.HEADING, courseForHeading ? "course over ground" : compass);
        }
        boolean offsets = heads.stream().anyMatch(head -> head.knows(Part.LEVER_ARMS));
        boolean tilt = heads.stream().anyMatch(head -> head.knows(Part.MOUNTING));
        if (offsets || tilt) {
            String parts = !tilt ? "offsets only" : offsets ? "offsets and tilt" : "tilt only";
            sources.put(Quantity.INSTALLATION, "ping headers (" + parts + "; signs assumed)");
        }
        if (!motion.depth().isEmpty()) {
            sources.put(Quantity.DRAUGHT, "heave field (vehicle depth)");
        } else if (heads.stream().anyMatch(head -> head.knows(Part.WATERLINE))) {
            sources.put(Quantity.DRAUGHT, "Z offset (taken as below the water level)");
        }
        if (rayBendingCorrected) {
            sources.put(Quantity.PROFILE, "applied by the sonar");
        }
        return sources;
    }

    /** Offsets and tilt are zero until an operator enters them, so zero is not knowledge. */
    private List<Installation> installations(boolean submerged) {
        List<Installation> installations = new ArrayList<>();
        for (Mounting mounting : mountings.keySet()) {
            LeverArm at = little.implausibleOffsets < big.implausibleOffsets ? mounting.ifLittle() : mounting.ifBig();
            double tilt = ImagenexOptions.sign(options, "tilt") * Math.toRadians(mounting.tilt());
            Mount mount = new Mount(
                    at,
                    options.has(ImagenexOptions.TILT, "roll") ? tilt : 0,
                    options.has(ImagenexOptions.TILT, "roll") ? 0 : tilt,
                    0);
            Set<Part> unknown = EnumSet.noneOf(Part.class);
            if (at.length() == 0) {
                unknown.addAll(List.of(Part.LEVER_ARMS, Part.ANTENNA));
            }
            if (tilt == 0) {
                unknown.add(Part.MOUNTING);
            }
            if (at.down() == 0 && !submerged) {
                unknown.add(Part.WATERLINE);
            }
            installations.add(
                    Installation.of(mount, mount, LeverArm.ZERO, 0).withUnknown(unknown.toArray(Part[]::new)));
        }
        return installations;
    }
}
