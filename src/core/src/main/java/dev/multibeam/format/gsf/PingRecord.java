package dev.multibeam.format.gsf;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import java.nio.ByteBuffer;

/** A swath ping: its header, and where its subrecords lie. Refilled for each ping, so it belongs to one thread. */
final class PingRecord {
    // The subrecords that are read. Those up to 31 are arrays with a value for each beam, except the series.
    static final int DEPTH = 1;
    static final int ACROSS = 2;
    static final int ALONG = 3;
    static final int CALIBRATED = 6;
    static final int RELATIVE = 7;
    static final int FLAGS = 16;
    static final int VERTICAL_ERROR = 19;
    static final int HORIZONTAL_ERROR = 20;
    static final int SERIES = 21;
    static final int SCALE_FACTORS = 100;

    /** The size of the header before version 3. */
    static final int OLD_HEADER = 42;

    static final int NEW_HEADER = 56;

    private static final int IGNORED = 1;
    private static final int GPS_TIDE = 1 << 13;
    private static final double HUNDREDTH_DEGREE = Math.PI / 18_000;

    /** The starts of subrecords of which there are none. */
    private static final int[] ABSENT = new int[256];

    private final int[] start = new int[256];
    private final int[] size = new int[256];
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private int data;
    private int header;
    private int sensor;

    /**
     * Takes a record whose header has one of the two sizes.
     *
     * @throws BadRecordException if its subrecords do not fit
     */
    PingRecord set(ByteBuffer record, int headerSize) {
        bytes = record;
        data = GsfFraming.data(record);
        header = headerSize;
        if (!findSubrecords() || beams() < 0) {
            throw new BadRecordException("has subrecords that do not fit its length");
        }
        return this;
    }

    /** The size of the header that a record's subrecords show, for a file whose version is not known. */
    static int guessHeader(ByteBuffer record) {
        PingRecord ping = new PingRecord();
        ping.bytes = record;
        ping.data = GsfFraming.data(record);
        ping.header = NEW_HEADER;
        return ping.findSubrecords() && ping.has(DEPTH) ? NEW_HEADER : OLD_HEADER;
    }

    private boolean findSubrecords() {
        System.arraycopy(ABSENT, 0, start, 0, start.length);
        sensor = 0;
        int at = data + header;
        // The last few bytes are padding.
        while (bytes.limit() - at > 4) {
            int word = Bytes.bigEndianInt(bytes.array(), bytes.arrayOffset() + at);
            int id = word >>> 24;
            int stated = word & 0xFF_FFFF;
            // An unknown sonar has one empty subrecord of number 0. More of them are a stretch that was wiped.
            if (word == 0 && bytes.limit() - at >= 16 && bytes.getLong(at) == 0) {
                return false;
            }
            at += 4;
            // The format's own library counts these four bytes into the size of the series, which it writes last.
            if (stated > bytes.limit() - at + (id == SERIES ? 4 : 0)) {
                return false;
            }
            start[id] = at;
            size[id] = Math.min(stated, bytes.limit() - at);
            sensor = id > SCALE_FACTORS ? id : sensor;
            at += size[id];
        }
        return at <= bytes.limit();
    }

    ByteBuffer bytes() {
        return bytes;
    }

    boolean has(int id) {
        return start[id] > 0;
    }

    int start(int id) {
        return start[id];
    }

    int size(int id) {
        return size[id];
    }

    /** The subrecord with the sonar's own data, which names its kind; 0 if there is none. */
    int sensor() {
        return sensor;
    }

    long time() {
        return GsfFraming.time(bytes, data);
    }

    /** NaN for the null values 181 and 91 and for 0, 0, as {@link #latitude}. */
    double longitude() {
        return hasPosition() ? bytes.getInt(data + 8) / 1e7 : Double.NaN;
    }

    double latitude() {
        return hasPosition() ? bytes.getInt(data + 12) / 1e7 : Double.NaN;
    }

    private boolean hasPosition() {
        long longitude = bytes.getInt(data + 8);
        long latitude = bytes.getInt(data + 12);
        return Math.abs(longitude) <= 1_800_000_000 && Math.abs(latitude) <= 900_000_000 && (longitude | latitude) != 0;
    }

    int beams() {
        return bytes.getShort(data + 16);
    }

    private int flags() {
        return Bytes.u16(bytes, data + 20);
    }

    /** Whether the whole ping is marked as not to be used. */
    boolean isIgnored() {
        return (flags() & IGNORED) != 0;
    }

    /** Radians, as {@link #pitch} and {@link #roll}; NaN for the null value. */
    double heading() {
        int stored = Bytes.u16(bytes, data + 30);
        return stored <= 36_000 ? stored * HUNDREDTH_DEGREE : Double.NaN;
    }

    double pitch() {
        return motion(32) * HUNDREDTH_DEGREE;
    }

    double roll() {
        return motion(34) * HUNDREDTH_DEGREE;
    }

    /** Positive up. */
    double heave() {
        return motion(36) / -100;
    }

    private double motion(int at) {
        short stored = bytes.getShort(data + at);
        return stored == 9900 ? Double.NaN : stored;
    }

    boolean hasGpsTide() {
        return (flags() & GPS_TIDE) != 0;
    }

    /** 0 for a tide of unknown origin, 1 for a predicted one, 2 for an observed one and 3 for a verified one. */
    int tideOrigin() {
        return flags() >> 14;
    }

    /** The metres that were added to the depths for the tide; NaN for the null value. */
    double tideCorrector() {
        short stored = bytes.getShort(data + 24);
        return hasGpsTide() ? gpsCorrector() : stored == 9999 ? Double.NaN : stored / 100.0;
    }

    private double gpsCorrector() {
        return millimetres(50, 99_990);
    }

    private double millimetres(int at, int nullValue) {
        return header == NEW_HEADER && Math.abs(bytes.getInt(data + at) - (long) nullValue) > 1
                ? bytes.getInt(data + at) / 1e3
                : Double.NaN;
    }

    /**
     * How far the level from which the depths count lies above the ellipsoid; NaN when the ping does not say. Writers put
     * 0 for a value that they lack.
     *
     * @param reduced the depths are below the chart datum
     */
    double levelHeight(boolean reduced) {
        double separation = millimetres(46, 9_999_990);
        if (separation == 0) {
            return Double.NaN;
        }
        double measured = gpsCorrector();
        if (Math.abs(measured) > 0) {
            // A GPS tide that is only logged says where the datum was, whichever tide the depths have instead.
            return separation - measured + (Double.isNaN(tideCorrector()) ? 0 : tideCorrector());
        }
        return reduced ? separation : Double.NaN;
    }
}
