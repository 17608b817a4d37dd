package dev.multibeam.format.kongsberg;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;

/** Gathers attitude and heading, and picks for each the sensor that the sonar itself used. */
final class KongsbergMotion {
    private static final int HEADING_ACTIVE = 0x01;
    /** Roll, pitch and heave are active when their bits are clear. */
    private static final int MOTION_INACTIVE = 0x0E;

    private static final int SECOND_SENSOR = 0x10;

    private final Sensor serial = new Sensor();
    private final Sensor network = new Sensor();
    private final Series.Builder gyro = new Series.Builder();

    private static final class Sensor {
        final Series.Builder roll = new Series.Builder();
        final Series.Builder pitch = new Series.Builder();
        final Series.Builder heave = new Series.Builder();
        final Series.Builder heading = new Series.Builder();
        /** The first sensor's heading while it is not the active one: a last resort. */
        final Series.Builder spareHeading = new Series.Builder();

        /** Whether it gives every quantity, so that no other sensor will be asked. */
        boolean isComplete() {
            return roll.size() > 0 && pitch.size() > 0 && heave.size() > 0 && heading.size() > 0;
        }

        /** Adds the four values that start at {@code at}. */
        void add(ByteBuffer datagram, int at, long time, int descriptor) {
            if ((descriptor & 0x02) == 0) {
                roll.add(time, Datagrams.signed(datagram, at, Datagrams.HUNDREDTH_DEGREE));
            }
            if ((descriptor & 0x04) == 0) {
                pitch.add(time, Datagrams.signed(datagram, at + 2, Datagrams.HUNDREDTH_DEGREE));
            }
            if ((descriptor & 0x08) == 0) {
                // Logged positive down.
                heave.add(time, Datagrams.signed(datagram, at + 4, -0.01));
            }
            if ((descriptor & HEADING_ACTIVE) != 0) {
                heading.add(time, Datagrams.unsigned(datagram, at + 6, Datagrams.HUNDREDTH_DEGREE));
            } else if ((descriptor & MOTION_INACTIVE) == 0 || (descriptor & SECOND_SENSOR) == 0) {
                spareHeading.add(time, Datagrams.unsigned(datagram, at + 6, Datagrams.HUNDREDTH_DEGREE));
            }
        }
    }

    void attitude(ByteBuffer datagram) {
        int count = Datagrams.entries(datagram, Bytes.u16(datagram, 20), 23, 12);
        int descriptor = Bytes.u8(datagram, 22 + 12 * count);
        long start = start(datagram);
        for (int i = 0, at = 22; i < count; i++, at += 12) {
            serial.add(datagram, at + 4, start + Bytes.u16(datagram, at) * Times.MILLISECOND, descriptor);
        }
    }

    /** Datagram 110 is optional and its layout varies, so what does not fit is passed over without a warning. */
    void networkAttitude(ByteBuffer datagram) {
        int end = datagram.limit() - Datagrams.TRAILER;
        long start = Datagrams.time(datagram);
        if (end < 24 || start == Times.UNKNOWN || serial.isComplete()) {
            return;
        }
        int count = Bytes.u16(datagram, 20);
        int after = 24;
        for (int i = 0; i < count && after <= end; i++) {
            after += after + 11 <= end ? 11 + Bytes.u8(datagram, after + 10) : end;
        }
        if (after > end || after < end - 1) {
            return;
        }
        for (int at = 24; at < after; at += 11 + Bytes.u8(datagram, at + 10)) {
            network.add(datagram, at + 2, start + Bytes.u16(datagram, at) * Times.MILLISECOND, Bytes.u8(datagram, 22));
        }
    }

    void heading(ByteBuffer datagram) {
        int count = Datagrams.entries(datagram, Bytes.u16(datagram, 20), 23, 4);
        if (datagram.get(22 + 4 * count) != 0) {
            long start = start(datagram);
            for (int i = 0, at = 22; i < count; i++, at += 4) {
                gyro.add(
                        start + Bytes.u16(datagram, at) * Times.MILLISECOND,
                        Datagrams.unsigned(datagram, at + 2, Datagrams.HUNDREDTH_DEGREE));
            }
        }
    }

    private static long start(ByteBuffer datagram) {
        long time = Datagrams.time(datagram);
        if (time == Times.UNKNOWN) {
            throw new BadRecordException("has no valid time");
        }
        return time;
    }

    Motion build() {
        Series heading =
                Series.firstOf(serial.heading, gyro, network.heading, serial.spareHeading, network.spareHeading);
        return new Motion(
                Series.firstOf(serial.roll, network.roll),
                Series.firstOf(serial.pitch, network.pitch),
                Series.firstOf(serial.heave, network.heave),
                heading,
                Series.EMPTY);
    }
}
