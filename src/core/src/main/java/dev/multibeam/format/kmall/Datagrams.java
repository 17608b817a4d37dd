package dev.multibeam.format.kmall;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;

/** The header that all datagrams share, and the body that those of a ping share. Offsets count from the length field. */
public final class Datagrams {
    // A type is its three letters, the first in the highest byte.
    public static final int MRZ = 'M' << 16 | 'R' << 8 | 'Z';
    public static final int MWC = 'M' << 16 | 'W' << 8 | 'C';
    public static final int IIP = 'I' << 16 | 'I' << 8 | 'P';
    public static final int IOP = 'I' << 16 | 'O' << 8 | 'P';
    public static final int SPO = 'S' << 16 | 'P' << 8 | 'O';
    public static final int SKM = 'S' << 16 | 'K' << 8 | 'M';
    public static final int SVP = 'S' << 16 | 'V' << 8 | 'P';

    static final int HEADER = 20;
    /** Where the body of #MRZ and #MWC starts, after the count and number of the partition. */
    static final int BODY = 24;
    /** The repeated length. */
    static final int TRAILER = 4;

    private static final int SHORTEST_BODY = 12;

    private Datagrams() {}

    /** Such as "#MRZ". */
    static String label(int type) {
        return "#" + (char) (type >> 16 & 0xFF) + (char) (type >> 8 & 0xFF) + (char) (type & 0xFF);
    }

    static int version(ByteBuffer datagram) {
        return Bytes.u8(datagram, 8);
    }

    static int model(ByteBuffer datagram) {
        return Bytes.u16(datagram, 10);
    }

    public static long time(ByteBuffer datagram) {
        return time(datagram, 12);
    }

    /** Seconds since 1970 and nanoseconds; unknown if they are impossible or the clock was never set. */
    static long time(ByteBuffer datagram, int at) {
        return time(datagram.getInt(at), datagram.getInt(at + 4));
    }

    /** The same, from the two unsigned fields. */
    static long time(int storedSeconds, int storedNanoseconds) {
        long seconds = Integer.toUnsignedLong(storedSeconds);
        long nanoseconds = Integer.toUnsignedLong(storedNanoseconds);
        return seconds == 0 || nanoseconds > 1_000_000_000
                ? Times.UNKNOWN
                : seconds * Times.SECOND + nanoseconds / 1000;
    }

    public static int counter(ByteBuffer fan) {
        return Bytes.u16(fan, BODY + 2);
    }

    /** The number of the receiver as the installation parameters give it, from 1. */
    public static int head(ByteBuffer fan) {
        return Bytes.u8(fan, BODY + 9) + 1;
    }

    /** As {@link #head}, for the transmitter. */
    static int transmitter(ByteBuffer fan) {
        return Bytes.u8(fan, BODY + 8) + 1;
    }

    /** Where the part after the body starts. */
    static int afterBody(ByteBuffer fan) {
        return after(fan, BODY, SHORTEST_BODY);
    }

    /** Steps over a part that begins with its own size, which must be at least {@code least}. */
    static int after(ByteBuffer datagram, int at, int least) {
        return after(datagram, at, 1, Bytes.u16(datagram, at), least);
    }

    /** Steps over {@code count} entries, having checked that they have at least {@code least} bytes and fit. */
    static int after(ByteBuffer datagram, int at, int count, int size, int least) {
        if (count > 0 && size < least) {
            throw new BadRecordException("states an impossible size for one of its parts");
        }
        return at + size * Bytes.count(datagram, size == 0 ? 0 : count, at + (long) TRAILER, size);
    }

    /**
     * A row for an #MRZ or #MWC. The swaths of one ping can share their counter, head and time. Each is set a microsecond
     * after the one aft of it, so that soundings and water column pair by swath even across files.
     */
    static PingTable.Row row(SonarRecord fan) {
        ByteBuffer datagram = fan.bytes();
        long time = time(datagram);
        PingTable.Row row = new PingTable.Row(
                time == Times.UNKNOWN ? time : time + Bytes.u8(datagram, BODY + 7), counter(datagram), head(datagram));
        row.offset = fan.offset();
        return row;
    }

    /** False for 200, which means unavailable, and for the 0, 0 of a sensor without a fix. */
    static boolean isPosition(double longitude, double latitude) {
        return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 && (longitude != 0 || latitude != 0);
    }
}
