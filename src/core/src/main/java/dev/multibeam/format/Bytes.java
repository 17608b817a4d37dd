package dev.multibeam.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads the field types that {@link ByteBuffer} lacks. */
public final class Bytes {
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
    private static final long EVEN_SHORTS = 0x0000FFFF0000FFFFL;

    private Bytes() {}

    public static int u8(ByteBuffer bytes, int at) {
        return bytes.get(at) & 0xFF;
    }

    public static int u16(ByteBuffer bytes, int at) {
        return bytes.getShort(at) & 0xFFFF;
    }

    public static long u32(ByteBuffer bytes, int at) {
        return bytes.getInt(at) & 0xFFFFFFFFL;
    }

    /** From an array, which is far quicker than a buffer until Java has optimised the caller. */
    public static int bigEndianU16(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    /** As {@link #bigEndianU16}. */
    public static int bigEndianInt(byte[] bytes, int at) {
        return bigEndianU16(bytes, at) << 16 | bigEndianU16(bytes, at + 2);
    }

    /** Latin-1 text of at most {@code length} bytes, up to the first NUL. */
    public static String text(ByteBuffer bytes, int at, int length) {
        int used = 0;
        while (used < length && bytes.get(at + used) != 0) {
            used++;
        }
        return new String(bytes.array(), bytes.arrayOffset() + at, used, StandardCharsets.ISO_8859_1);
    }

    /**
     * Checks a count that a record states against the bytes it has, before anything is looped over or allocated.
     *
     * @throws BadRecordException if {@code count} entries of {@code entrySize} bytes do not fit after {@code start}
     */
    public static int count(ByteBuffer bytes, long count, long start, long entrySize) {
        if (count < 0 || count > bytes.limit() || start + count * entrySize > bytes.limit()) {
            throw new BadRecordException("states more entries than its length holds");
        }
        return (int) count;
    }

    /** The sum of the unsigned bytes from {@code from} to just before {@code to}. */
    public static long sum(ByteBuffer bytes, int from, int to) {
        int at = from;
        long sum = 0;
        while (to - at >= 8) {
            int words = Math.min(128, (to - at) >> 3);
            sum += sumWords(bytes, at, words);
            at += 8 * words;
        }
        byte[] array = bytes.array();
        for (int offset = bytes.arrayOffset(); at < to; at++) {
            sum += array[offset + at] & 0xFF;
        }
        return sum;
    }

    /** Adds eight bytes at a time in four 16-bit lanes, which hold up to 128 words without overflow. */
    private static long sumWords(ByteBuffer bytes, int at, int words) {
        long lanes = 0;
        for (int i = 0; i < words; i++) {
            long word = bytes.getLong(at + 8 * i);
            lanes += (word & EVEN_BYTES) + ((word >>> 8) & EVEN_BYTES);
        }
        lanes = (lanes & EVEN_SHORTS) + ((lanes >>> 16) & EVEN_SHORTS);
        return (lanes & 0xFFFFFFFFL) + (lanes >>> 32);
    }
}
