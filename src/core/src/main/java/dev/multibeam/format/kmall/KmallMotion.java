package dev.multibeam.format.kmall;

import dev.multibeam.format.Bytes;
import dev.multibeam.model.Installation;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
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

    private Series.Builder roll = new Series.Builder();
    private Series.Builder pitch = new Series.Builder();
    private Series.Builder heave = new Series.Builder();
    private Series.Builder heading = new Series.Builder();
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
        for (int at = first; at < end; at += size) {
            long time = Datagrams.time(datagram, at + 8);
            if (time != Times.UNKNOWN) {
                add(datagram, at, time - delay);
            }
        }
    }

    private void add(ByteBuffer datagram, int at, long time) {
        int status = datagram.getInt(at + 16);
        if ((status & NO_ROLL_AND_PITCH) == 0) {
            double rolled = Math.toRadians(datagram.getFloat(at + 40));
            double pitched = Math.toRadians(datagram.getFloat(at + 44));
            rolled = fromHorizontal ? Math.asin(Math.sin(rolled) / Math.cos(pitched)) : rolled;
            roll.add(time, rolled + offsets.roll());
            pitch.add(time, pitched + offsets.pitch());
        }
        if ((status & NO_HEADING) == 0) {
            heading.add(time, Math.toRadians(datagram.getFloat(at + 48)) + offsets.heading());
        }
        if ((status & NO_HEAVE) == 0) {
            // Logged positive down.
            heave.add(time, -datagram.getFloat(at + 52));
        }
    }

    /** Drops the samples that came before the first installation, if they lack something that it gives. */
    void install(InstallationText text) {
        int number = text.active("ATTI");
        Installation.MotionSensor sensor = text.motionSensor(number);
        if (uncorrected
                && (sensor.roll() != 0 || sensor.pitch() != 0 || sensor.heading() != 0 || text.delay(number) != 0)) {
            roll = new Series.Builder();
            pitch = new Series.Builder();
            heave = new Series.Builder();
            heading = new Series.Builder();
        }
        uncorrected = false;
    }

    Motion build() {
        return new Motion(roll.build(), pitch.build(), heave.build(), heading.build(), Series.EMPTY);
    }
}
