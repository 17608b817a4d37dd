package dev.multibeam.format.kongsberg;

import dev.multibeam.format.Bytes;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;

/** The header that all datagrams share. Offsets count from the length field. */
final class Datagrams {
    /** ETX and checksum. */
    static final int TRAILER = 3;

    static final double HUNDREDTH_DEGREE = Math.PI / 18_000;

    private Datagrams() {}

    static int model(ByteBuffer datagram) {
        return Bytes.u16(datagram, 6);
    }

    static long time(ByteBuffer datagram) {
        return time(datagram.getInt(8), Bytes.u32(datagram, 12));
    }

    /** Joins a date such as 19950226 and the milliseconds since its midnight; unknown for an impossible date. */
    static long time(int date, long milliseconds) {
        long midnight = Times.midnight(date / 10_000, date / 100 % 100, date % 100);
        return midnight == Times.UNKNOWN ? midnight : midnight + milliseconds * Times.MILLISECOND;
    }

    static int counter(ByteBuffer datagram) {
        return Bytes.u16(datagram, 16);
    }

    static int serial(ByteBuffer datagram) {
        return Bytes.u16(datagram, 18);
    }

    /** Checks that {@code count} entries fit between {@code start} and the trailer. */
    static int entries(ByteBuffer datagram, int count, int start, int entrySize) {
        return Bytes.count(datagram, count, start + (long) TRAILER, entrySize);
    }

    /** An unsigned field times {@code unit}; NaN for the field's largest value, which means invalid. */
    static double unsigned(ByteBuffer datagram, int at, double unit) {
        int value = Bytes.u16(datagram, at);
        return value == 0xFFFF ? Double.NaN : value * unit;
    }

    /** As {@link #unsigned}, for a signed field. */
    static double signed(ByteBuffer datagram, int at, double unit) {
        short value = datagram.getShort(at);
        return value == Short.MAX_VALUE ? Double.NaN : value * unit;
    }

    /** The product name of a model number. */
    static String product(int model) {
        return switch (model) {
            case 3002, 3003, 3004, 3005, 3006, 3007, 3008 -> "EM 3000D";
            case 3020 -> "EM 3002";
            case 2045 -> "EM 2040C";
            case 850 -> "ME70";
            case 30 -> "M3";
            case 11034 -> "HISAS";
            default -> "EM " + model;
        };
    }
}
