package dev.multibeam.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;

/**
 * An Imagenex .83P file of version 1.10, or an .837 file. Each ping repeats the values that were set before it. At
 * first the beams are 2 degrees apart, beam 0 points straight down, and ranges are stored in centimetres.
 *
 * <pre>new DeltaTFile().at(60, 5).attitude(0, 0, 90).ping(0, 1, 20, 20).at(60, 5.0001).ping(1, 2, 20, 20).write(path)
 * </pre>
 */
public final class DeltaTFile extends SonarFile<DeltaTFile> {
    private static final int VALID = 0x8000;

    private final ByteBuffer header = ByteBuffer.allocate(256);

    public DeltaTFile() {
        text(0, "83P")
                .u8(3, 10)
                .u16(72, 500)
                .u16(81, 260)
                .u16(85, 10)
                .u16(89, 180)
                .u16(91, 100);
        fan(0, 2);
    }

    /** The position that the pings show. */
    public DeltaTFile at(double latitude, double longitude) {
        return text(33, " " + coordinate(latitude, "%02d", "NS")).text(47, coordinate(longitude, "%03d", "EW"));
    }

    /** From the internal sensor. */
    public DeltaTFile attitude(double roll, double pitch, double heading) {
        u16(64, VALID | Math.round(pitch * 10 + 900)).u16(66, VALID | Math.round(roll * 10 + 900));
        return u16(68, VALID | Math.round(heading * 10));
    }

    /** From an external sensor, with all four values flagged as available. */
    public DeltaTFile externalAttitude(ByteOrder order, double roll, double pitch, double heave, double heading) {
        return f32(128, order, heave).u8(137, 0x0F).f32(138, order, pitch, roll, heading);
    }

    /** The angle of beam 0, negative to port, and the step between beams, of at most 2.55 degrees. */
    public DeltaTFile fan(double firstAngle, double step) {
        return u16(76, Math.round((firstAngle + 180) * 100)).u8(78, Math.round(step * 100));
    }

    public DeltaTFile soundSpeed(double speed) {
        return u16(83, VALID | Math.round(speed * 10));
    }

    /** Sets any byte of the header. */
    public DeltaTFile u8(int at, long value) {
        header.put(at, (byte) value);
        return this;
    }

    public DeltaTFile u16(int at, long value) {
        header.putShort(at, (short) value);
        return this;
    }

    public DeltaTFile f32(int at, ByteOrder order, double... values) {
        header.put(at, new Fields(order).f32(values).toArray());
        return this;
    }

    public DeltaTFile text(int at, String text) {
        header.put(at, text.getBytes(StandardCharsets.ISO_8859_1));
        return this;
    }

    /** A ping with these ranges. With byte 117 set, beam i has the intensity 1000 (i + 1). */
    public DeltaTFile ping(double seconds, int number, double... ranges) {
        Fields data = new Fields(ByteOrder.BIG_ENDIAN);
        for (double range : ranges) {
            data.u16(Math.round(range * 1000 / header.getShort(85)));
        }
        for (int i = 0; header.get(117) == 1 && i < ranges.length; i++) {
            data.u16(1000L * (i + 1));
        }
        u16(79, (long) Math.ceil(Arrays.stream(ranges).reduce(50, Math::max)));
        stamp(seconds).u16(4, 256 + data.size()).u16(70, ranges.length);
        u16(74, Math.round((header.get(78) & 0xFF) * ranges.length / 100.0));
        header.putInt(93, number);
        return raw(Fields.littleEndian()
                .bytes(header.array())
                .bytes(data.toArray())
                .toArray());
    }

    /** An .837 shot of 8000 bytes of echo data, with the position, internal attitude and sound speed set before. */
    public DeltaTFile shot(double seconds) {
        stamp(seconds);
        Fields shot = new Fields(ByteOrder.BIG_ENDIAN)
                .text("837")
                .u8(10)
                .u16(8192, 8013)
                .bytes(part(8, 33));
        shot.padTo(37)
                .u8(0x80)
                .padTo(46)
                .bytes(part(83, 85))
                .bytes(part(33, 64))
                .u8(0)
                .u16(260);
        shot.bytes(part(64, 70))
                .u16(100)
                .padTo(93)
                .bytes(part(112, 117))
                .padTo(100)
                .text("IUX");
        return raw(shot.padTo(8112).u8(0xFC).padTo(8192).toArray());
    }

    private DeltaTFile stamp(double seconds) {
        String stamp = DateTimeFormatter.ofPattern("dd-MMM-yyyy\0HH:mm:ss\0.SS", Locale.US)
                .format(clock(seconds));
        text(8, stamp.toUpperCase(Locale.ROOT));
        return header.get(3) < 10
                ? this
                : text(112, DateTimeFormatter.ofPattern(".SSS").format(clock(seconds)));
    }

    private byte[] part(int from, int to) {
        return Arrays.copyOfRange(header.array(), from, to);
    }

    private static String coordinate(double degrees, String degreeDigits, String hemispheres) {
        long units = Math.round(Math.abs(degrees) * 6_000_000);
        return String.format(
                Locale.ROOT,
                degreeDigits + ".%02d.%05d %c",
                units / 6_000_000,
                units / 100_000 % 60,
                units % 100_000,
                hemispheres.charAt(degrees < 0 ? 1 : 0));
    }

    @Override
    DeltaTFile self() {
        return this;
    }
}
