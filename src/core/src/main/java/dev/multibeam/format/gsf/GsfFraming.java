package dev.multibeam.format.gsf;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The size of the data, an identifier, perhaps a checksum, and the data. Big-endian. Nothing marks where a record starts,
 * so a header counts only if the first fields after it suit its type.
 */
final class GsfFraming implements Framing {
    static final int HEADER = 1;
    static final int PING = 2;
    static final int PROFILE = 3;
    static final int PROCESSING = 4;
    static final int SINGLE_BEAM = 10;

    private static final int SENSOR = 5;
    private static final int COMMENT = 6;
    private static final int HISTORY = 7;
    private static final int NAVIGATION_ERROR = 8;
    private static final int SUMMARY = 9;
    private static final int POSITION_ERROR = 11;
    private static final int ATTITUDE = 12;

    private static final int HEADER_SIZE = 20;
    /** Sixteen times what the format's own library reads. */
    private static final int LONGEST = 8 << 20;
    /** Seconds since 1970. Smaller numbers are common in any data, and no survey is that old. */
    private static final int EARLIEST = 1 << 24;
    /** "GSF-" */
    private static final int MAGIC = 0x4753_462D;

    /** Where a record's data start. */
    static int data(ByteBuffer record) {
        return data(record.array(), record.arrayOffset());
    }

    private static int data(byte[] bytes, int start) {
        return bytes[start + 4] < 0 ? 12 : 8;
    }

    /** Seconds since 1970 and nanoseconds, in a record; unknown if they are impossible or zero. */
    static long time(ByteBuffer record, int at) {
        long seconds = Bytes.u32(record, at);
        long nanoseconds = Bytes.u32(record, at + 4);
        return seconds == 0 || nanoseconds > 1_000_000_000
                ? Times.UNKNOWN
                : seconds * Times.SECOND + nanoseconds / 1000;
    }

    private static int word(ByteBuffer bytes, int at) {
        return Bytes.bigEndianInt(bytes.array(), bytes.arrayOffset() + at);
    }

    @Override
    public int headerSize() {
        return HEADER_SIZE;
    }

    @Override
    public boolean hasSyncMark() {
        return false;
    }

    @Override
    public int size(ByteBuffer bytes, int at) {
        return size(bytes.array(), bytes.arrayOffset() + at);
    }

    /** The bytes of the attitude records from {@code start} on that have no checksum, and a plausible header after them before {@code end}. */
    static int attitudeBytes(byte[] array, int start, int end) {
        int at = start;
        int size = end - at >= HEADER_SIZE ? size(array, at) : 0;
        while (size > 0 && Bytes.bigEndianInt(array, at + 4) == ATTITUDE && end - at - size >= HEADER_SIZE) {
            int next = size(array, at + size);
            at += next > 0 ? size : 0;
            size = next;
        }
        return at - start;
    }

    private static int size(byte[] array, int start) {
        int type = Bytes.bigEndianInt(array, start + 4) & Integer.MAX_VALUE;
        int size = Bytes.bigEndianInt(array, start);
        if (type < HEADER || type > ATTITUDE || size < 12 || size > LONGEST || size % 4 != 0) {
            return 0;
        }
        int data = data(array, start);
        int seconds = Bytes.bigEndianInt(array, start + data);
        if (type == HEADER) {
            return seconds == MAGIC && size <= 64 ? data + size : 0;
        }
        int nanoseconds = Bytes.bigEndianInt(array, start + data + 4);
        boolean timed = Integer.compareUnsigned(seconds, EARLIEST) >= 0;
        // A checksum pushes the field after the time out of the header, and then does the same job better.
        boolean suits =
                data > 8 ? timed || size < 1 << 16 : suits(type, size, timed, Bytes.bigEndianInt(array, start + 16));
        return suits && nanoseconds >= 0 && nanoseconds <= 1_000_000_000 ? data + size : 0;
    }

    /** @param next the four bytes after the time */
    private static boolean suits(int type, int size, boolean timed, int next) {
        int count = next >>> 16;
        return switch (type) {
            case PING -> timed && size >= 44;
            case ATTITUDE -> size >= 10 + 10 * count && size < 18 + 10 * count;
            case PROFILE -> size >= 28 && size % 8 == 4 && size < 1 << 20 && (timed || next == 0 || next >= EARLIEST);
            case PROCESSING, SENSOR ->
                size < 1 << 18 && count <= size / 2 && (timed || (count > 0 && (short) next > 0));
            case COMMENT -> next >= 0 && next <= size - 12 && next > size - 20;
            case HISTORY -> size < 1 << 18 && count < Math.min(size, 256) && (timed || count > 0);
            case SUMMARY -> size == 40;
            case NAVIGATION_ERROR -> timed && size == 20;
            case POSITION_ERROR, SINGLE_BEAM -> timed && size >= 28 && size < 128;
            default -> false;
        };
    }

    @Override
    public int type(ByteBuffer bytes, int at) {
        return word(bytes, at + 4) & Integer.MAX_VALUE;
    }

    @Override
    public ByteOrder order(ByteBuffer bytes, int at) {
        return ByteOrder.BIG_ENDIAN;
    }

    @Override
    public Check check(ByteBuffer bytes, int at, int size) {
        if (data(bytes.array(), bytes.arrayOffset() + at) == 8) {
            return Check.NONE;
        }
        return word(bytes, at + 8) == (int) Bytes.sum(bytes, at + 12, at + size) ? Check.GOOD : Check.WRONG;
    }

    @Override
    public String describe(int type) {
        return type == PING ? "a ping record" : "record " + type;
    }
}
