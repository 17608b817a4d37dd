package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Motion;
import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Gathers position, attitude and vehicle depth, and picks one source for each quantity. */
final class ResonNavigation {
    /** The acquisition software PDS logs positions that are at the reference point already. */
    private static final int PDS = 7003;

    private final Warnings warnings;
    /** By record type, then by device: two sensors of one kind are never mixed. */
    private final Map<Integer, Map<Long, Sensor>> sensors = new HashMap<>();

    private static final class Sensor {
        final long source;
        final Map<PositionFrame, Fixes.Builder> fixes = new LinkedHashMap<>();
        final Series.Builder roll = new Series.Builder();
        final Series.Builder pitch = new Series.Builder();
        final Series.Builder heave = new Series.Builder();
        final Series.Builder heading = new Series.Builder();
        final Series.Builder depth = new Series.Builder();

        Sensor(long source) {
            this.source = source;
        }

        int fixCount() {
            return fixes.values().stream().mapToInt(Fixes.Builder::size).sum();
        }
    }

    ResonNavigation(Warnings warnings) {
        this.warnings = warnings;
    }

    void add(Frame frame) {
        ByteBuffer body = frame.body();
        long time = frame.requiredTime();
        Sensor sensor = sensors.computeIfAbsent(frame.type(), type -> new LinkedHashMap<>())
                .computeIfAbsent(frame.source(), Sensor::new);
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
                        angle(body, 33));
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
                }
            }
        }
    }

    private void position(ByteBuffer body, long time, Sensor sensor) {
        long fixed = time - Times.micros(Math.abs(body.getFloat(4)) < 60 ? body.getFloat(4) : 0);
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

    private static double angle(ByteBuffer body, int at) {
        return within(body.getFloat(at), 4 * Math.PI);
    }

    private static double within(double value, double limit) {
        return Math.abs(value) <= limit ? value : Double.NaN;
    }

    /** The first of the record types that has data, and of its devices the one that has most. */
    private Optional<Sensor> best(ToIntFunction<Sensor> amount, int... types) {
        for (int type : types) {
            Optional<Sensor> most = sensors.getOrDefault(type, Map.of()).values().stream()
                    .filter(sensor -> amount.applyAsInt(sensor) > 0)
                    .max(Comparator.comparingInt(amount));
            if (most.isPresent()) {
                return most;
            }
        }
        return Optional.empty();
    }

    private Series series(Function<Sensor, Series.Builder> quantity, int... types) {
        return best(sensor -> quantity.apply(sensor).size(), types)
                .map(sensor -> quantity.apply(sensor).build())
                .orElse(Series.EMPTY);
    }

    Motion motion() {
        return new Motion(
                series(sensor -> sensor.roll, 1016, 1012, 1004),
                series(sensor -> sensor.pitch, 1016, 1012, 1004),
                series(sensor -> sensor.heave, 1016, 1012, 1004),
                series(sensor -> sensor.heading, 1016, 1013, 1015, 1004),
                series(sensor -> sensor.depth, 1008));
    }

    Fixes fixes() {
        return best(Sensor::fixCount, 1015, 1003)
                .map(sensor -> Fixes.commonest(sensor.fixes.values(), warnings))
                .orElse(Fixes.NONE);
    }

    /** The device whose antenna the fixes refer to; empty when they refer to the vessel's reference point. */
    Optional<Long> antenna() {
        if (best(Sensor::fixCount, 1015).isPresent()) {
            return Optional.empty();
        }
        return best(Sensor::fixCount, 1003).map(sensor -> sensor.source).filter(source -> source >> 16 != PDS);
    }
}
