package dev.multibeam.format.kmall;

import dev.multibeam.format.AttitudeSamples;
import dev.multibeam.format.Bytes;
import dev.multibeam.model.Installation;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the attitude of the active motion sensor from #SKM. Those datagrams hold the sensor's own values, so its
 * angular offsets and its delay are applied here. The heave stays that of the sensor's place.
 */
final class KmallMotion {
    private static final int ACTIVE = 1;
    // In a sample's status, a set bit means invalid.
    private static final int NO_ROLL_AND_PITCH = 1 << 1;
    private static final int NO_HEADING = 1 << 2;
    private static final int NO_HEAVE = 1 << 3;

    private static final Installation.MotionSensor NO_OFFSETS =
            new Installation.MotionSensor(LeverArm.ZERO, 0, 0, 0, 0);

    // The four-byte words of a sample. Angles are degrees, and the heave is positive down.
    private static final int SECONDS = 2;
    private static final int NANOSECONDS = 3;
    private static final int STATUS = 4;
    private static final int ROLL = 10;
    private static final int PITCH = 11;
    private static final int HEADING = 12;
    private static final int HEAVE = 13;

    private AttitudeSamples samples = new AttitudeSamples();
    /** Samples were taken before the installation was known. */
    private boolean uncorrected;

    // What an installation says of a sensor, kept since reading its text for each datagram is slow.
    private @Nullable InstallationText usedText;
    private int usedNumber;
    private Installation.MotionSensor offsets = NO_OFFSETS;
    private long delay;
    private boolean fromHorizontal;

    /** @param text the installation in force; null before the first */
    @SuppressWarnings("ReferenceEquality")
    void add(ByteBuffer datagram, @Nullable InstallationText text) {
        int first = Datagrams.after(datagram, Datagrams.HEADER, 12);
        int size = Bytes.u16(datagram, 28);
        int end = Datagrams.after(datagram, first, Bytes.u16(datagram, 26), size, 56);
        int number = Bytes.u8(datagram, 22) + 1;
        if ((datagram.get(23) & ACTIVE) == 0 && (text == null || text.active("ATTI") != number)) {
            return;
        }
        uncorrected |= text == null;
        if (text != null && (text != usedText || number != usedNumber)) {
            usedText = text;
            usedNumber = number;
            offsets = text.motionSensor(number);
            delay = Times.micros(text.delay(number));
            fromHorizontal = text.rollsFromHorizontal(number);
        }
        for (int at = datagram.arrayOffset() + first; at < datagram.arrayOffset() + end; at += size) {
            add(datagram.array(), at);
        }
    }

    private void add(byte[] bytes, int at) {
        long time = Datagrams.time(word(bytes, at, SECONDS), word(bytes, at, NANOSECONDS));
        if (time == Times.UNKNOWN) {
            return;
        }
        int status = word(bytes, at, STATUS);
        double roll = (status & NO_ROLL_AND_PITCH) == 0 ? Math.toRadians(value(bytes, at, ROLL)) : Double.NaN;
        double pitch = (status & NO_ROLL_AND_PITCH) == 0 ? Math.toRadians(value(bytes, at, PITCH)) : Double.NaN;
        double heading = (status & NO_HEADING) == 0 ? Math.toRadians(value(bytes, at, HEADING)) : Double.NaN;
        roll = fromHorizontal ? Math.asin(Math.sin(roll) / Math.cos(pitch)) : roll;
        samples.add(
                time - delay,
                (float) (roll + offsets.roll()),
                (float) (pitch + offsets.pitch()),
                (status & NO_HEAVE) == 0 ? -value(bytes, at, HEAVE) : Float.NaN,
                (float) (heading + offsets.heading()));
    }

    private static int word(byte[] bytes, int sample, int word) {
        int at = sample + 4 * word;
        return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF) << 16 | bytes[at + 3] << 24;
    }

    private static float value(byte[] bytes, int sample, int word) {
        return Float.intBitsToFloat(word(bytes, sample, word));
    }

    /** Drops the samples that came before the first installation, if they lack something that it gives. */
    void install(InstallationText text) {
        int number = text.active("ATTI");
        Installation.MotionSensor sensor = text.motionSensor(number);
        if (uncorrected
                && (sensor.roll() != 0 || sensor.pitch() != 0 || sensor.heading() != 0 || text.delay(number) != 0)) {
            samples = new AttitudeSamples();
        }
        uncorrected = false;
    }

    Motion build() {
        return samples.build();
    }
}
