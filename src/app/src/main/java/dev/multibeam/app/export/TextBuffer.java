package dev.multibeam.app.export;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.LongStream;

/** UTF-8 text in a growing array, with numbers formatted several times faster than the JDK does. */
final class TextBuffer {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final long ZEROS = 0x3030303030303030L;
    /** Room for any one number, and for the eight bytes that are always stored at once. */
    private static final int NUMBER_ROOM = 48;

    private static final int TRANSFER = 1 << 18;

    private byte[] bytes = new byte[1 << 12];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    private void room(int more) {
        if (bytes.length - size < more) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }

    TextBuffer add(char ascii) {
        room(1);
        bytes[size++] = (byte) ascii;
        return this;
    }

    TextBuffer add(String text) {
        return add(text.getBytes(StandardCharsets.UTF_8));
    }

    TextBuffer add(byte[] text) {
        room(text.length);
        System.arraycopy(text, 0, bytes, size, text.length);
        size += text.length;
        return this;
    }

    TextBuffer add(long value) {
        room(NUMBER_ROOM);
        if (value < 0) {
            bytes[size++] = '-';
        }
        whole(Math.abs(value));
        return this;
    }

    /** A finite number with from 1 to 9 decimals. */
    TextBuffer add(double value, int decimals) {
        room(NUMBER_ROOM);
        double magnitude = Math.abs(value);
        long whole = (long) magnitude;
        long fraction = (long) ((magnitude - whole) * POWERS[decimals] + 0.5);
        if (fraction == POWERS[decimals]) {
            whole++;
            fraction = 0;
        }
        if (value < 0 && (whole | fraction) != 0) {
            bytes[size++] = '-';
        }
        whole(whole);
        bytes[size++] = '.';
        if (decimals == 9) {
            bytes[size++] = (byte) ('0' + fraction / 100_000_000);
            digits(fraction % 100_000_000, 8);
        } else {
            digits(fraction, decimals);
        }
        return this;
    }

    private void whole(long value) {
        if (value >= 100_000_000) {
            whole(value / 100_000_000);
            digits(value % 100_000_000, 8);
        } else {
            long spread = spread(value);
            int count = Math.max(1, 8 - (Long.numberOfTrailingZeros(spread) >> 3));
            store(spread, count);
        }
    }

    /** The last {@code count} digits of a value below 10^8, with leading zeros. */
    private void digits(long value, int count) {
        store(spread(value), count);
    }

    private void store(long spread, int count) {
        LONGS.set(bytes, size, (spread | ZEROS) >>> (8 * (8 - count)));
        size += count;
    }

    /** The eight digits of a value, one in each byte and the first in the lowest: halves, then quarters, then eighths. */
    private static long spread(long value) {
        long high = value / 10_000;
        long fours = high | (value - high * 10_000) << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long twos = hundreds | (fours - hundreds * 100) << 16;
        long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | (twos - tens * 10) << 8;
    }

    /** Writes all but the first {@code skipped} bytes, and empties the buffer. */
    void drain(FileChannel out, int skipped) throws IOException {
        for (int at = skipped; at < size; ) {
            at += out.write(ByteBuffer.wrap(bytes, at, Math.min(TRANSFER, size - at)));
        }
        size = 0;
    }
}
