package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.model.Installation;
import dev.multibeam.model.Installation.MotionSensor;
import dev.multibeam.model.Installation.Part;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Mount;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gathers each head's lever arms and mounting angles from 7030, else from the calibrated 1002, else from 1001. A record
 * that holds only zeros says nothing. Heads and sensors are given as {@link Frame#source}.
 */
final class ResonInstallations {
    /** Metres by which the place of the heave must matter to be worth a warning. */
    private static final double NOTICEABLE_HEAVE = 0.02;

    private final Warnings warnings;
    private final HeadTilts tilts;
    private final Map<Long, Parameters> parameters = new LinkedHashMap<>();
    private final Map<Long, Mount> calibrated = new HashMap<>();
    private final Map<Long, Mount> measured = new HashMap<>();
    private final Map<Quantity, Set<String>> sources = new EnumMap<>(Quantity.class);

    /**
     * Record 7030.
     *
     * @param waterline below the reference point
     */
    private record Parameters(
            Mount transmitter, Mount receiver, Mount motionSensor, LeverArm antenna, double waterline) {
        static final Parameters ZEROS = new Parameters(Mount.ORIGIN, Mount.ORIGIN, Mount.ORIGIN, LeverArm.ZERO, 0);

        // Written out for a quick start: see "Start-up" in docs/performance.md.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Parameters that
                    && transmitter.equals(that.transmitter)
                    && receiver.equals(that.receiver)
                    && motionSensor.equals(that.motionSensor)
                    && antenna.equals(that.antenna)
                    && Double.compare(waterline, that.waterline) == 0;
        }

        @Override
        public int hashCode() {
            return Objects.hash(transmitter, receiver, motionSensor, antenna, waterline);
        }
    }

    ResonInstallations(ReadOptions options, Warnings warnings) {
        this.warnings = warnings;
        this.tilts = new HeadTilts(options, warnings);
    }

    /** Takes record 1000, 1001, 1002, 7030 or 7503. */
    void add(Frame frame) {
        ByteBuffer body = frame.body();
        switch (frame.type()) {
            case 7030 -> parameters(frame);
            case 7503 -> tilts.add(frame);
            case 1002 -> keepFirst(calibrated, frame, mount(body, 0), Mount.ORIGIN);
            case 1001 -> keepFirst(measured, frame, mount(body, 0), Mount.ORIGIN);
            default -> {
                if (body.getFloat(12) != 0) {
                    warnings.add(
                            "record 1000 gives a water level whose sign is not documented and which is not applied; set draught");
                }
            }
        }
    }

    private void parameters(Frame frame) {
        ByteBuffer body = frame.body();
        Parameters read = new Parameters(
                mount(body, 524), mount(body, 548), mount(body, 572), point(body, 598), 0.0 - body.getFloat(612));
        if (!(read.antenna.length() < 1000 && Math.abs(read.waterline) < 1000)) {
            throw new BadRecordException("holds impossible offsets");
        }
        // Only PDS is documented to have applied the delays, and it writes no offsets.
        if (!read.equals(Parameters.ZEROS) && (Bytes.u16(body, 596) != 0 || Bytes.u16(body, 610) != 0)) {
            warnings.add("record 7030 gives delays of " + Bytes.u16(body, 610) + " ms for the position and "
                    + Bytes.u16(body, 596) + " ms for the motion sensor, which are taken as applied already;"
                    + " if the first is not, set position.latency");
        }
        keepFirst(parameters, frame, read, Parameters.ZEROS);
    }

    private <T> void keepFirst(Map<Long, T> known, Frame frame, T value, T zeros) {
        T earlier = value.equals(zeros) ? null : known.putIfAbsent(frame.source(), value);
        if (earlier != null && !earlier.equals(value)) {
            warnings.add(
                    "record " + frame.type()
                            + " changes the offsets within the file; the first ones are used throughout",
                    frame.offset());
        }
    }

    /** The installations of a file's heads, in their order. */
    List<Installation> of(List<Long> heads, SensorData sensors) {
        sources.clear();
        if (heads.stream().map(Frame::enumerator).distinct().count() < heads.size()) {
            warnings.add("several sonars share one head number, so settings for that head apply to all of them;"
                    + " log them to separate files");
        }
        return heads.stream().map(head -> installation(head, heads, sensors)).toList();
    }

    /** Where the installations that {@link #of} has given came from. */
    Map<Quantity, String> sources() {
        Map<Quantity, String> joined = new EnumMap<>(Quantity.class);
        sources.forEach((quantity, phrases) -> joined.put(quantity, String.join("; ", phrases)));
        return joined;
    }

    private void source(Quantity quantity, String phrase) {
        sources.computeIfAbsent(quantity, none -> new TreeSet<>()).add(phrase);
    }

    private Installation installation(long head, List<Long> heads, SensorData sensors) {
        Set<Part> unknown = EnumSet.noneOf(Part.class);
        Parameters given = fromParameters(head, heads, unknown);
        given = given != null ? given : fromOffsets(head, sensors, unknown);
        LeverArm antenna = sensors.antenna().isPresent() ? given.antenna : LeverArm.ZERO;
        if (sensors.antenna().isEmpty() && !sensors.fixes().isEmpty()) {
            unknown.remove(Part.ANTENNA);
        }
        double roll = tilts.roll(head, given.receiver.roll(), !unknown.contains(Part.MOUNTING));
        if (!Double.isNaN(roll)) {
            unknown.remove(Part.MOUNTING);
            source(Quantity.INSTALLATION, "record 7503 (tilt only)");
        }
        LeverArm heavePoint;
        double waterline;
        if (sensors.depthSensor().isPresent()) {
            // A vehicle's depth is its sensor's, and takes the place of the water line.
            heavePoint =
                    sensorOffsets(sensors.depthSensor(), head).map(Mount::at).orElse(LeverArm.ZERO);
            waterline = heavePoint.down();
            unknown.remove(Part.WATERLINE);
        } else {
            heavePoint = heavePoint(given.motionSensor.at(), sensors);
            waterline = given.waterline;
            if (!unknown.contains(Part.WATERLINE)) {
                source(Quantity.DRAUGHT, "record 7030 (water line taken as positive up)");
            }
        }
        return new Installation(
                withRoll(given.transmitter, roll),
                withRoll(given.receiver, roll),
                List.of(LeverArm.ZERO),
                LeverArm.ZERO,
                antenna,
                // Optional data count from the reference point.
                LeverArm.ZERO,
                antenna,
                heavePoint,
                motionSensor(given.motionSensor),
                waterline,
                false,
                Set.copyOf(unknown));
    }

    /** From record 7030, if the file has one that can serve. Adds to {@code unknown} what it does not settle. */
    private @Nullable Parameters fromParameters(long head, List<Long> heads, Set<Part> unknown) {
        Parameters given = parameters.get(head);
        if (given == null) {
            // Acquisition software may write the one 7030 of a file under its own device number.
            List<Long> unclaimed = parameters.keySet().stream()
                    .filter(source -> !heads.contains(source))
                    .toList();
            if (unclaimed.size() == 1 && (heads.size() == 1 || offsets(head).isEmpty())) {
                given = parameters.get(unclaimed.get(0));
                if (heads.size() > 1) {
                    borrow(head, "the place and angles of a record that names no head", unknown);
                }
            } else if (!parameters.isEmpty()
                    && unclaimed.isEmpty()
                    && offsets(head).isEmpty()) {
                Map.Entry<Long, Parameters> other =
                        parameters.entrySet().iterator().next();
                Parameters lent = other.getValue();
                given = new Parameters(
                        new Mount(lent.transmitter.at(), 0, 0, 0),
                        new Mount(lent.receiver.at(), 0, 0, 0),
                        lent.motionSensor,
                        lent.antenna,
                        lent.waterline);
                borrow(head, "the place of head " + Frame.enumerator(other.getKey()) + " and no angles", unknown);
            }
        }
        if (given != null) {
            source(Quantity.INSTALLATION, "record 7030");
            if (given.waterline == 0 && given.transmitter.at().down() == 0) {
                unknown.add(Part.WATERLINE);
            }
        }
        return given;
    }

    private void borrow(long head, String what, Set<Part> unknown) {
        int number = Frame.enumerator(head);
        unknown.addAll(List.of(Part.LEVER_ARMS, Part.MOUNTING));
        warnings.add("head " + number + " has no record 7030 of its own; it takes " + what + ", unless lever.sonar.head"
                + number + " and mount.roll.head" + number + " say otherwise");
    }

    /** From records 1002 and 1001, with zeros for what they lack, which is added to {@code unknown}. */
    private Parameters fromOffsets(long head, SensorData sensors, Set<Part> unknown) {
        Optional<Mount> own = offsets(head);
        Optional<Mount> antenna = sensorOffsets(sensors.antenna(), head);
        unknown.add(Part.WATERLINE);
        if (antenna.isEmpty()) {
            unknown.add(Part.ANTENNA);
        }
        if (own.isPresent()) {
            source(Quantity.INSTALLATION, calibrated.containsKey(head) ? "record 1002" : "record 1001");
        } else {
            unknown.addAll(List.of(Part.LEVER_ARMS, Part.MOUNTING));
            if (!(parameters.isEmpty() && calibrated.isEmpty() && measured.isEmpty())) {
                warnings.add("none of its offset records is for the sonar (device " + Frame.device(head)
                        + ", enumerator " + Frame.enumerator(head)
                        + "), which is taken to be at the reference point unless lever.sonar says otherwise");
            }
        }
        tilts.warnOfSeparateArrays(head);
        return new Parameters(
                own.orElse(Mount.ORIGIN),
                own.orElse(Mount.ORIGIN),
                sensorOffsets(sensors.heaveSensor(), head).orElse(Mount.ORIGIN),
                antenna.map(Mount::at).orElse(LeverArm.ZERO),
                0);
    }

    /**
     * No record says where the heave holds. A writer that logs the antenna's own position is taken to log the motion
     * sensor's own heave, and one that reduces the position to the reference point to reduce the heave too.
     */
    private LeverArm heavePoint(LeverArm sensor, SensorData sensors) {
        Motion motion = sensors.motion();
        boolean atSensor =
                sensors.antenna().isPresent() && sensors.heaveSensor().isPresent();
        double difference = Math.abs(sensor.forward())
                        * largestSine(motion.pitch().values())
                + Math.abs(sensor.starboard()) * largestSine(motion.roll().values());
        if (sensors.heaveSensor().isPresent() && difference > NOTICEABLE_HEAVE) {
            warnings.add("the motion sensor is away from the reference point, and the heave is taken to hold at the "
                    + (atSensor ? "sensor" : "reference point") + " unless lever.motion says otherwise");
        }
        return atSensor ? sensor : LeverArm.ZERO;
    }

    private static double largestSine(float[] angles) {
        double largest = 0;
        for (float angle : angles) {
            largest = Math.max(largest, Math.abs(Math.sin(angle)));
        }
        return largest;
    }

    private @Nullable MotionSensor motionSensor(Mount sensor) {
        if (sensor.roll() != 0 || sensor.pitch() != 0 || sensor.heading() != 0) {
            warnings.add("it gives calibration angles for the motion sensor, which are taken as applied already;"
                    + " if they are not, add them to mount.roll, mount.pitch and mount.heading");
        }
        return sensor.equals(Mount.ORIGIN)
                ? null
                : new MotionSensor(sensor.at(), 0, sensor.roll(), sensor.pitch(), sensor.heading());
    }

    private static Mount withRoll(Mount mount, double roll) {
        return Double.isNaN(roll) ? mount : new Mount(mount.at(), roll, mount.pitch(), mount.heading());
    }

    /** A sensor whose records the sonar logs under its own device has no offsets: that device's are the sonar's. */
    private Optional<Mount> sensorOffsets(Optional<Long> sensor, long head) {
        return sensor.filter(source -> Frame.device(source) != Frame.device(head))
                .flatMap(this::offsets);
    }

    private Optional<Mount> offsets(long source) {
        return Optional.ofNullable(calibrated.getOrDefault(source, measured.get(source)));
    }

    /** Adding zero turns -0 into 0, so that records of zeros are equal. */
    private static Mount mount(ByteBuffer body, int at) {
        Mount mount = new Mount(
                point(body, at),
                body.getFloat(at + 12) + 0.0,
                body.getFloat(at + 16) + 0.0,
                body.getFloat(at + 20) + 0.0);
        if (!mount.isPlausible()) {
            throw new BadRecordException("holds impossible offsets");
        }
        return mount;
    }

    /** The 7k axes are starboard, forward and up. */
    private static LeverArm point(ByteBuffer body, int at) {
        return new LeverArm(body.getFloat(at + 4) + 0.0, body.getFloat(at) + 0.0, 0.0 - body.getFloat(at + 8));
    }
}
