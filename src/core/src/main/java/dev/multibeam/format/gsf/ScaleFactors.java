package dev.multibeam.format.gsf;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * How the arrays of a ping are stored: value = stored / multiplier - offset. A ping without factors of its own has those
 * of the last ping that had some. Immutable.
 */
final class ScaleFactors {
    static final ScaleFactors NONE = new ScaleFactors(new byte[0]);

    private static final int ARRAYS = 32;
    private static final int ENTRY = 12;

    /** By the array's subrecord; 0 where there is none. */
    private final long[] multiplier = new long[ARRAYS];

    private final int[] offset = new int[ARRAYS];
    private final boolean[] compressed = new boolean[ARRAYS];

    /** The subrecord that they were read from. */
    private final byte[] stored;

    private ScaleFactors(byte[] stored) {
        this.stored = stored;
    }

    /** Those that a ping itself holds. Many writers repeat the same in each, and then they are these. */
    ScaleFactors in(PingRecord ping) {
        ByteBuffer bytes = ping.bytes();
        int from = bytes.arrayOffset() + ping.start(PingRecord.SCALE_FACTORS);
        int to = from + ping.size(PingRecord.SCALE_FACTORS);
        if (stored.length > 0 && Arrays.equals(stored, 0, stored.length, bytes.array(), from, to)) {
            return this;
        }
        long count = Bytes.u32(bytes, ping.start(PingRecord.SCALE_FACTORS));
        if (4 + ENTRY * count > ping.size(PingRecord.SCALE_FACTORS)) {
            throw new BadRecordException("states more scale factors than it holds");
        }
        ScaleFactors factors = new ScaleFactors(Arrays.copyOfRange(bytes.array(), from, to));
        byte[] own = factors.stored;
        for (int at = 4; at < 4 + ENTRY * count; at += ENTRY) {
            int id = own[at] & 0xFF;
            if (id < ARRAYS) {
                factors.compressed[id] = (own[at + 1] & 0x0F) != 0;
                factors.multiplier[id] = Integer.toUnsignedLong(Bytes.bigEndianInt(own, at + 4));
                factors.offset[id] = Bytes.bigEndianInt(own, at + 8);
            }
        }
        return factors;
    }

    /** NaN for an array that has no factors, or whose stored values are compressed. */
    double multiplier(int id) {
        return id >= ARRAYS || multiplier[id] == 0 || compressed[id] ? Double.NaN : multiplier[id];
    }

    double offset(int id) {
        return id < ARRAYS ? offset[id] : 0;
    }

    boolean isCompressed(int id) {
        return id < ARRAYS && compressed[id];
    }

    /** Whether both give the same places and depths for the same stored values. */
    boolean locatesAs(ScaleFactors other) {
        int end = PingRecord.ALONG + 1;
        return Arrays.equals(multiplier, 0, end, other.multiplier, 0, end)
                && Arrays.equals(offset, 0, end, other.offset, 0, end);
    }

    /**
     * The bytes per value of one of a ping's arrays, which its size tells more reliably than the factors' flags; 0 if the
     * ping lacks the array or it cannot be read.
     */
    int width(PingRecord ping, int id) {
        int width = ping.has(id) && ping.beams() > 0 ? ping.size(id) / ping.beams() : 0;
        boolean scaled = id == PingRecord.FLAGS || !Double.isNaN(multiplier(id));
        return scaled && (width == 1 || width == 2 || width == 4) && width * ping.beams() == ping.size(id) ? width : 0;
    }

    /** @throws BadRecordException if the ping has the array, and it cannot be read */
    void require(PingRecord ping, int id, String name) {
        if (!ping.has(id) || ping.beams() == 0 || width(ping, id) > 0) {
            return;
        }
        if (isCompressed(id)) {
            throw new BadRecordException("has a compressed " + name + " array, which is not read,");
        }
        throw new BadRecordException(
                id != PingRecord.FLAGS && multiplier[id] == 0
                        ? "has no scale factors for its " + name + " array"
                        : "has a " + name + " array that does not match its number of beams");
    }

    /** Fills {@code values} from one of a ping's arrays. Returns false, and leaves them alone, if it has none to read. */
    boolean read(PingRecord ping, int id, boolean signed, double[] values) {
        int width = width(ping, id);
        if (width > 0) {
            ByteBuffer bytes = ping.bytes();
            unpack(bytes.array(), bytes.arrayOffset() + ping.start(id), width, signed, values, ping.beams(), id);
        }
        return width > 0;
    }

    private void unpack(byte[] bytes, int start, int width, boolean signed, double[] values, int count, int id) {
        double step = 1.0 / multiplier[id];
        double shift = offset[id];
        long mask = signed ? -1 : (1L << (8 * width)) - 1;
        if (width == 1) {
            for (int i = 0; i < count; i++) {
                values[i] = (bytes[start + i] & mask) * step - shift;
            }
        } else if (width == 2) {
            for (int i = 0; i < count; i++) {
                values[i] = ((short) Bytes.bigEndianU16(bytes, start + 2 * i) & mask) * step - shift;
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] = (Bytes.bigEndianInt(bytes, start + 4 * i) & mask) * step - shift;
            }
        }
    }
}
