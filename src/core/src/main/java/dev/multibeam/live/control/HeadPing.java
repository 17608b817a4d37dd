package dev.multibeam.live.control;

import dev.multibeam.live.sensor.Measurement;
import dev.multibeam.live.sensor.Measurement.Attitude;
import dev.multibeam.live.sensor.Measurement.Fix;
import dev.multibeam.live.sensor.Measurement.Heading;
import dev.multibeam.live.sensor.Measurement.SoundSpeed;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;

/** The raw echoes of one ping of a DeltaT head. Only Imagenex's software can form beams from them. Immutable. */
public final class HeadPing {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "dd-MMM-yyyy'\0'HH:mm:ss'\0'.SS", Locale.US)
            .withZone(ZoneOffset.UTC);
    private static final double KNOT = 1852.0 / 3600;
    private static final int PRESENT = 0x8000;
    private static final int PROFILE_MODE = 0x83;
    private static final int REVERSED_SENSOR = 2;

    private final long time;
    private final byte[] command;
    private final int kilohertz;
    private final ByteBuffer reply;
    private final byte[] echoes;

    HeadPing(long time, SwitchData switches, byte[] firstHeader, byte[] echoes) {
        this.time = time;
        this.command = switches.bytes(0);
        this.kilohertz = switches.kilohertz();
        this.reply = ByteBuffer.wrap(firstHeader).order(ByteOrder.LITTLE_ENDIAN);
        this.echoes = echoes;
    }

    /** When the head was asked to ping, by this computer's clock, in microseconds since 1970. */
    public long time() {
        return time;
    }

    /**
     * This ping as one shot of an .837 file.
     *
     * @param intervalMillis since the ping before; 0 for the first
     * @param transducerUp how the head is mounted, which only the file records
     * @param sensors a geographic fix, heading, attitude and sound speed are stored, and replace the head's own
     */
    public byte[] shot(int intervalMillis, boolean transducerUp, Collection<Measurement> sensors) {
        boolean small = echoes.length == 8000;
        ByteBuffer shot = ByteBuffer.allocate(small ? 8192 : 16_384);
        Instant instant = Instant.ofEpochMilli(time / Times.MILLISECOND);
        text(shot, 0, "837");
        shot.put(3, (byte) (small ? 10 : 11))
                .putShort(4, (short) shot.capacity())
                .putShort(6, (short) (echoes.length + 13));
        text(shot, 8, STAMP.format(instant).toUpperCase(Locale.ROOT));
        text(shot, 93, String.format(Locale.ROOT, ".%03d", instant.toEpochMilli() % 1000));
        // With automatic gain the head tells what it used.
        shot.put(37, (byte) (PROFILE_MODE | (transducerUp ? 0x40 : 0)))
                .put(38, (command[22] & 0x10) != 0 ? reply.get(24) : command[8])
                .put(44, command[14])
                .putShort(80, (short) kilohertz)
                .putShort(88, (short) Math.max(0, Math.min(intervalMillis, 0xFFFF)))
                .put(90, (byte) 50);
        position(shot, 0, 0);
        int end = 112 + echoes.length;
        shot.put(100, reply.array(), 0, 12).put(112, echoes).put(end, (byte) 0xFC);
        if (command[21] == (byte) 0x80) {
            shot.put(end + 13, reply.array(), 13, 9);
            ownSensor(shot);
        }
        sensors.forEach(value -> store(shot, value));
        return shot.array();
    }

    private void ownSensor(ByteBuffer shot) {
        int type = reply.get(13);
        boolean timedOut = (reply.get(4) & 4) != 0;
        if (!timedOut && (type == 1 || type == REVERSED_SENSOR || type == 5)) {
            double unit = 360.0 / 65_536;
            double sign = type == REVERSED_SENSOR ? -1 : 1;
            attitude(shot, sign * reply.getShort(16) * unit, sign * reply.getShort(14) * unit);
            shot.putShort(86, (short) (PRESENT | tenths(reply.getShort(18) * unit + 180)));
        }
    }

    private static void store(ByteBuffer shot, Measurement value) {
        if (value instanceof Fix fix && !fix.frame().grid()) {
            position(shot, fix.y(), fix.x());
            if (!Double.isNaN(fix.speed() + fix.course())) {
                shot.put(76, (byte) Math.min(255, Math.round(fix.speed() / KNOT * 10)));
                shot.putShort(77, (short) tenths(Math.toDegrees(fix.course())));
            }
        } else if (value instanceof Heading heading) {
            shot.putShort(86, (short) (PRESENT | tenths(Math.toDegrees(heading.angle()))));
        } else if (value instanceof Attitude attitude) {
            attitude(shot, Math.toDegrees(attitude.roll()), Math.toDegrees(attitude.pitch()));
        } else if (value instanceof SoundSpeed sound) {
            shot.putShort(46, (short) (PRESENT | Math.round(sound.speed() * 10)));
        }
    }

    private static int tenths(double degrees) {
        return Math.floorMod(Math.round(degrees * 10), 3600);
    }

    /** The fields cannot hold less than -90 degrees. */
    private static void attitude(ByteBuffer shot, double roll, double pitch) {
        shot.putShort(82, (short) (pitch < -90 ? 0 : PRESENT | (Math.round(pitch * 10) + 900)));
        shot.putShort(84, (short) (roll < -90 ? 0 : PRESENT | (Math.round(roll * 10) + 900)));
    }

    private static void position(ByteBuffer shot, double latitude, double longitude) {
        text(shot, 48, " " + degrees(latitude, "NS").substring(1) + degrees(longitude, "EW"));
    }

    private static String degrees(double value, String hemispheres) {
        long units = Math.round(Math.abs(value) * 6_000_000);
        return String.format(
                Locale.ROOT,
                "%03d.%02d.%05d %c",
                units / 6_000_000,
                units / 100_000 % 60,
                units % 100_000,
                hemispheres.charAt(value < 0 ? 1 : 0));
    }

    private static void text(ByteBuffer shot, int at, String text) {
        shot.put(at, text.getBytes(StandardCharsets.US_ASCII));
    }
}
