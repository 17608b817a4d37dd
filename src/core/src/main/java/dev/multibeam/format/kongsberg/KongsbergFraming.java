package dev.multibeam.format.kongsberg;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A four-byte length, STX, type, model, date and time; at the end ETX and a checksum. Either byte order. */
final class KongsbergFraming implements Framing {
    private static final int STX = 2;
    private static final int ETX = 3;
    private static final int SHORTEST = 19;
    /** Kongsberg's own datagrams fit a UDP packet; other writers join water column datagrams into larger ones. */
    private static final int LONGEST = 8 << 20;

    @Override
    public int headerSize() {
        return 16;
    }

    @Override
    public int size(ByteBuffer bytes, int at) {
        if (bytes.get(at + 4) != STX || Bytes.u8(bytes, at + 5) < '0') {
            return 0;
        }
        int date = bytes.getInt(at + 8);
        int time = bytes.getInt(at + 12);
        // Some files have the length in one byte order and the rest in the other. The true length is the smaller.
        int stored = bytes.getInt(at);
        long length = Math.min(Integer.toUnsignedLong(stored), Integer.toUnsignedLong(Integer.reverseBytes(stored)));
        boolean stamped = isStamp(date, time) || isStamp(Integer.reverseBytes(date), Integer.reverseBytes(time));
        // A unit whose clock is not set yet writes zeros.
        boolean unstamped = date == 0 && bytes.getShort(at + 6) != 0 && length < 1 << 12;
        return (stamped || unstamped) && length >= SHORTEST && length <= LONGEST ? (int) length + 4 : 0;
    }

    private static boolean isStamp(int date, int milliseconds) {
        int month = date / 100 % 100;
        int day = date % 100;
        return date >= 1970_01_01
                && date < 2200_00_00
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= 31
                && milliseconds >= 0
                && milliseconds < 86_402_000;
    }

    @Override
    public int type(ByteBuffer bytes, int at) {
        return Bytes.u8(bytes, at + 5);
    }

    @Override
    public ByteOrder order(ByteBuffer bytes, int at) {
        int date = bytes.getInt(at + 8);
        boolean little = date == 0 ? bytes.getShort(at + 2) == 0 : isStamp(date, bytes.getInt(at + 12));
        return little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    @Override
    public Check check(ByteBuffer bytes, int at, int size) {
        int end = at + size - 3;
        short stored = bytes.getShort(end + 1);
        if (order(bytes, at) == ByteOrder.BIG_ENDIAN) {
            stored = Short.reverseBytes(stored);
        }
        byte last = bytes.get(end);
        if (last != ETX && last != 0) {
            return Check.WRONG;
        }
        if (stored == (short) Bytes.sum(bytes, at + 5, end) && (last == ETX || stored != 0)) {
            return Check.GOOD;
        }
        return stored == 0 ? Check.BLANK : Check.WRONG;
    }

    @Override
    public String describe(int type) {
        return "datagram "
                + (type < 0x7F && Character.isLetterOrDigit(type)
                        ? Character.toString(type)
                        : "0x" + Integer.toHexString(type));
    }
}
