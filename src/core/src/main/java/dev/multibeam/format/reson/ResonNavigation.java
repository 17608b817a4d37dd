package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Outliers;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Heights;
import dev.multibeam.model.Motion;
import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers position, attitude and vehicle depth, and picks one source for each quantity. */
final class ResonNavigation {
    /** The acquisition software PDS logs positions that are at the reference point already. */
    private static final int PDS = 7003;

    /** So many samples that are all exactly zero are a field that the writer left empty. */
    private static final int EMPTY_RUN = 10;

    /** Metres of heave that matter when they are counted twice. */
    private static final double NOTICEABLE_HEAVE = 0.05;

    private final ReadOptions options;
    private final Warnings warnings;
    /** By record type, then by device: two sensors of one kind are never mixed. */
    private final Map<Integer, Map<Long, Sensor>> sensors = new HashMap<>();

    /** For each type, the sensor of its last record, which spares nearly all records the look-up. */
    private final @Nullable Sensor[] latest = new Sensor[32];

    private static final class Sensor {
        final int type;
        final long source;
        final Map<PositionFrame, Fixes.Builder> fixes = new LinkedHashMap<>();
        final Series.Builder roll = new Series.Builder();
        final Series.Builder pitch = new Series.Builder();
        final Series.Builder heave = new Series.Builder();
        final Series.Builder heading = new Series.Builder();
        final Series.Builder depth = new Series.Builder();
        final ResonHeights heights = new ResonHeights();
        /** Whether any of its records came without a good checksum. */
        boolean unverified;

        Sensor(int type, long source) {
            this.type = type;
            this.source = source;
        }

        int fixCount() {
            return fixes.values().stream().mapToInt(Fixes.Builder::size).sum();
        }
    }

    ResonNavigation(ReadOptions options, Warnings warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    void add(Frame frame, Framing.Check check) {
        ByteBuffer body = frame.body();
        long time = frame.requiredTime();
        Sensor sensor = sensor(frame.type(), frame.source());
        sensor.unverified |= check != Framing.Check.GOOD;
        switch (frame.type()) {
            case 1003 -> position(body, time, sensor);
            case 1015 -> {
                sensor.heading.add(time, angle(body, 37));
                addFix(
                        sensor,
                        PositionFrame.GEOGRAPHIC,
                        time,
                        Math.toDegrees(body.getDouble(9)),
                        Math.toDegrees(body.getDouble(1)),
                        body.getFloat(29),
                        within(body.getFloat(33), 4 * Math.PI));
                sensor.heights.addNavigation(body, time);
            }
            case 1012 -> motion(body, 0, time, sensor);
            case 1013 -> sensor.heading.add(time, angle(body, 0));
            case 1016 -> {
                int count = Bytes.count(body, Bytes.u8(body, 0), 1, 18);
                for (int i = 0, at = 1; i < count; i++, at += 18) {
                    long sampled = time + Bytes.u16(body, at) * Times.MILLISECOND;
                    motion(body, at + 2, sampled, sensor);
                    sensor.heading.add(sampled, angle(body, at + 14));
                }
            }
            case 1004 -> customAttitude(body, time, sensor);
            default -> {
                // Record 1008: only the sensor's own depth, not the water depth under it.
                if (body.get(0) == 0) {
                    sensor.depth.add(time, within(body.getFloat(4), 15_000));
                    if (body.get(1) == 1) {
                        warnings.add("record 1008 gives the vehicle's depth below mean sea level, so the depths count"
                                + " from there and not from the water level; set no tide");
                    }
                }
            }
        }
    }

    private Sensor sensor(int type, long source) {
        Sensor sensor = latest[type % latest.length];
        if (sensor == null || sensor.type != type || sensor.source != source) {
            sensor = sensors.computeIfAbsent(type, first -> new LinkedHashMap<>())
                    .computeIfAbsent(source, first -> new Sensor(type, source));
            latest[type % latest.length] = sensor;
        }
        return sensor;
    }

    private void position(ByteBuffer body, long time, Sensor sensor) {
        boolean plausible = Math.abs(body.getFloat(4)) < 60;
        if (!plausible) {
            warnings.add("record 1003 gives a latency of a minute or more, which is not applied; see position.latency");
        }
        long fixed = time - Times.micros(plausible ? body.getFloat(4) : 0);
        if (body.get(32) == 0) {
            if (body.getInt(0) != 0) {
                warnings.add(
                        "record 1003 names a datum other than WGS 84, and is taken as WGS 84 unless position.crs says otherwise");
            }
            addFix(
                    sensor,
                    PositionFrame.GEOGRAPHIC,
                    fixed,
                    Math.toDegrees(body.getDouble(16)),
                    Math.toDegrees(body.getDouble(8)),
                    Double.NaN,
                    Double.NaN);
        } else {
            addFix(
                    sensor,
                    PositionFrame.grid(Bytes.u8(body, 33)),
                    fixed,
                    body.getDouble(16),
                    body.getDouble(8),
                    Double.NaN,
                    Double.NaN);
        }
        sensor.heights.addPosition(body, fixed);
    }

    private static void addFix(
            Sensor sensor, PositionFrame frame, long time, double x, double y, double speed, double course) {
        if (!sensor.fixes.computeIfAbsent(frame, Fixes.Builder::new).add(time, x, y, speed, course)) {
            throw new BadRecordException("holds no valid position");
        }
    }

    private static void motion(ByteBuffer body, int at, long time, Sensor sensor) {
        sensor.heave.add(time, within(body.getFloat(at + 8), 100));
        sensor.roll.add(time, angle(body, at));
        sensor.pitch.add(time, angle(body, at + 4));
    }

    private static void customAttitude(ByteBuffer body, long time, Sensor sensor) {
        int mask = Bytes.u8(body, 0);
        int size = 4 * Integer.bitCount(mask);
        int count = Bytes.count(body, Bytes.u16(body, 2), 8, size);
        float frequency = body.getFloat(4);
        if (count > 1 && !(frequency > 0.01 && frequency < 100_000)) {
            throw new BadRecordException("has several samples and no sample rate");
        }
        List<Series.Builder> fields = List.of(sensor.pitch, sensor.roll, sensor.heading, sensor.heave);
        for (int i = 0; i < count; i++) {
            long sampled = i == 0 ? time : time + Times.micros(i / (double) frequency);
            for (int field = 0, at = 8 + size * i; field < fields.size(); field++) {
                if ((mask >> field & 1) != 0) {
                    fields.get(field).add(sampled, field == 3 ? within(body.getFloat(at), 100) : angle(body, at));
                    at += 4;
                }
            }
        }
    }

    /** As stored: {@link AngleUnits} decides the unit when the whole file has been read. */
    private static double angle(ByteBuffer body, int at) {
        return within(body.getFloat(at), 361);
    }

    private static double within(double value, double limit) {
        return Math.abs(value) <= limit ? value : Double.NaN;
    }

    /** For each of the record types that has data, in their order, the device that has most. */
    private List<Sensor> candidates(ToIntFunction<Sensor> amount, int... types) {
        return IntStream.of(types)
                .boxed()
                .flatMap(type -> devices(type, amount).max(Comparator.comparingInt(amount)).stream())
                .toList();
    }

    private Stream<Sensor> devices(int type, ToIntFunction<Sensor> amount) {
        return sensors.getOrDefault(type, Map.of()).values().stream().filter(sensor -> amount.applyAsInt(sensor) > 0);
    }

    /** The first candidate whose fields are filled in, or else the first. */
    private Optional<Sensor> choose(Function<Sensor, Series.Builder> quantity, Predicate<Sensor> empty, int... types) {
        List<Sensor> candidates = candidates(sensor -> quantity.apply(sensor).size(), types);
        return candidates.stream()
                .filter(sensor -> candidates.size() == 1 || !empty.test(sensor))
                .findFirst()
                .or(() -> candidates.stream().findFirst());
    }

    private static boolean isAllZero(Series series) {
        return series.size() >= EMPTY_RUN && largest(series) == 0;
    }

    private static double largest(Series series) {
        double largest = 0;
        for (float value : series.values()) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private static boolean hasEmptyAttitude(Sensor sensor) {
        return isAllZero(sensor.roll.build()) && isAllZero(sensor.pitch.build());
    }

    private static Series series(Optional<Sensor> sensor, Function<Sensor, Series.Builder> quantity) {
        return sensor.map(quantity).map(Series.Builder::build).orElse(Series.EMPTY);
    }

    /** Picks the sources, when all records have been added. */
    SensorData finish() {
        Optional<Sensor> position =
                candidates(Sensor::fixCount, 1015, 1003).stream().findFirst();
        Optional<Sensor> roll = choose(sensor -> sensor.roll, ResonNavigation::hasEmptyAttitude, 1016, 1012, 1004);
        Optional<Sensor> pitch = choose(sensor -> sensor.pitch, ResonNavigation::hasEmptyAttitude, 1016, 1012, 1004);
        Optional<Sensor> heave = choose(sensor -> sensor.heave, ResonNavigation::hasEmptyAttitude, 1016, 1012, 1004)
                .filter(sensor -> !options.has(ResonOptions.HEAVE, "ignore"));
        Optional<Sensor> heading =
                choose(sensor -> sensor.heading, sensor -> isAllZero(sensor.heading.build()), 1016, 1013, 1015, 1004);
        Optional<Sensor> depth = choose(sensor -> sensor.depth, sensor -> false, 1008)
                .filter(sensor -> !isAllZero(sensor.depth.build()));
        Motion stored = new Motion(
                series(roll, sensor -> sensor.roll),
                series(pitch, sensor -> sensor.pitch),
                series(heave, sensor -> sensor.heave),
                series(heading, sensor -> sensor.heading),
                series(depth, sensor -> sensor.depth));
        Motion motion = AngleUnits.inRadians(stored, options, warnings);
        if (Stream.of(roll, pitch, heave, heading, depth)
                .flatMap(Optional::stream)
                .anyMatch(sensor -> sensor.unverified)) {
            motion = Outliers.removed(motion, warnings);
        }
        if (depth.isPresent() && largest(motion.heave()) > NOTICEABLE_HEAVE && !options.isSet(ResonOptions.HEAVE)) {
            warnings.add("both a vehicle depth (record 1008) and heave are applied; if the depth includes the heave,"
                    + " set reson.heave=ignore, and if not, reson.heave=apply");
        }
        Optional<Long> antenna = position.filter(sensor -> sensor.type == 1003 && Frame.device(sensor.source) != PDS)
                .map(sensor -> sensor.source);

        Map<Quantity, String> sources = new EnumMap<>(Quantity.class);
        String point = antenna.isPresent() ? " (at the antenna)" : "";
        position.ifPresent(sensor -> sources.put(Quantity.POSITION, describe(sensor, Sensor::fixCount) + point));
        String lacking = (pitch.isEmpty() ? " (no pitch)" : "")
                + (heave.isEmpty() ? " (no heave)" : "")
                + (isAllZero(motion.roll()) && isAllZero(motion.pitch()) ? " (all zero)" : "");
        roll.ifPresent(sensor -> sources.put(Quantity.ATTITUDE, describe(sensor, any -> any.roll.size()) + lacking));
        String constant = isAllZero(motion.heading()) ? " (all zero)" : "";
        heading.ifPresent(sensor ->
                sources.put(Quantity.HEADING, describe(sensor, any -> any.heading.size()) + constant));
        depth.ifPresent(sensor ->
                sources.put(Quantity.DRAUGHT, describe(sensor, any -> any.depth.size()) + " (vehicle depth)"));
        return new SensorData(
                position.map(sensor -> Fixes.commonest(sensor.fixes.values(), warnings))
                        .orElse(Fixes.NONE),
                position.map(sensor -> sensor.heights.build()).orElse(Heights.NONE),
                motion,
                antenna,
                heave.map(sensor -> sensor.source),
                depth.map(sensor -> sensor.source),
                sources);
    }

    /** Names the record type, and the device too where there was a choice. */
    private String describe(Sensor sensor, ToIntFunction<Sensor> amount) {
        return "record " + sensor.type
                + (devices(sensor.type, amount).count() == 1
                        ? ""
                        : " of device " + Frame.device(sensor.source) + "/" + Frame.enumerator(sensor.source)
                                + " (of several, the one with most records)");
    }
}
