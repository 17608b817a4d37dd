package dev.multibeam.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Bytes put together field by field, for records that tests build by hand. */
public final class Fields {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteOrder order;

    public Fields(ByteOrder order) {
        this.order = order;
    }

    public static Fields littleEndian() {
        return new Fields(ByteOrder.LITTLE_ENDIAN);
    }

    public Fields u8(long... values) {
        return integers(1, values);
    }

    public Fields u16(long... values) {
        return integers(2, values);
    }

    public Fields u32(long... values) {
        return integers(4, values);
    }

    public Fields u64(long... values) {
        return integers(8, values);
    }

    public Fields f32(double... values) {
        for (double value : values) {
            u32(Float.floatToRawIntBits((float) value));
        }
        return this;
    }

    public Fields f64(double... values) {
        for (double value : values) {
            u64(Double.doubleToRawLongBits(value));
        }
        return this;
    }

    /** Latin-1 text without a terminator. */
    public Fields text(String text) {
        return bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    public Fields zeros(int count) {
        return bytes(new byte[count]);
    }

    /** Fills with zeros up to an offset. */
    public Fields padTo(int offset) {
        return zeros(offset - size());
    }

    public Fields bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    public int size() {
        return out.size();
    }

    public byte[] toArray() {
        return out.toByteArray();
    }

    /** The sum of the bytes, each unsigned, as the Kongsberg and 7k checksums take it. */
    static long sum(byte[] bytes) {
        long sum = 0;
        for (byte each : bytes) {
            sum += each & 0xFF;
        }
        return sum;
    }

    /** Negative values are stored in two's complement, so these serve signed fields too. */
    private Fields integers(int size, long[] values) {
        for (long value : values) {
            for (int i = 0; i < size; i++) {
                out.write((int) (value >> 8 * (order == ByteOrder.LITTLE_ENDIAN ? i : size - 1 - i)));
            }
        }
        return this;
    }
}
