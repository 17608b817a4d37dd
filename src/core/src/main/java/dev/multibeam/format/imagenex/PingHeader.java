package dev.multibeam.format.imagenex;

import dev.multibeam.format.Bytes;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;

/** The header of one ping in an 83P, 83B or .837 record. Values that the record lacks are NaN. */
record PingHeader(int type, ByteBuffer bytes) {
    static final int HEADER = 256;

    private static final double KNOT = 1852 / 3600.0;
    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    private boolean isRaw() {
        return type == ImagenexFraming.RAW;
    }

    /**
     * Whether the header goes on from byte 97, as that of 83P version 1.10 does. Version 0 has zeros there. Versions 1 to 9
     * are not documented, and are read as 1.10, in which a field of zeros is one that is not given.
     */
    boolean isExtended() {
        return type == ImagenexFraming.PROFILE && version() > 0;
    }

    int version() {
        return Bytes.u8(bytes, 3);
    }

    /** What an 83P record says is applied to its ranges already: bit 0 roll, bit 1 ray bending. */
    int corrections() {
        return type == ImagenexFraming.PROFILE ? bytes.get(123) & 3 : 0;
    }

    /** The quantities that an external sensor gave: bit 0 heading, bit 1 roll, bit 2 pitch, bit 3 heave. */
    int externalSensors() {
        return isExtended() ? Bytes.u8(bytes, 137) : 0;
    }

    /** Of beam 0, in degrees, negative to port. */
    double firstAngle() {
        return Bytes.u16(bytes, 76) / 100.0 - 180;
    }

    /** Degrees between beams. The stored step is in whole hundredths, so sector / beams is used where it is as near. */
    double angleStep() {
        int hundredths = Bytes.u8(bytes, 78);
        int beams = Bytes.u16(bytes, 70);
        int sector = 100 * Bytes.u16(bytes, 74);
        boolean endsOnEdge = hundredths * (beams - 1) == sector;
        boolean rounded = sector > 0 && Math.abs(sector - hundredths * beams) < beams;
        return (rounded && !endsOnEdge ? (double) sector / beams : hundredths) / 100.0;
    }

    /** When the sound left. With ping averaging that is the centre ping's time, before the stamp. */
    long time() {
        int month = MONTHS.indexOf(Bytes.text(bytes, 11, 3).toUpperCase(Locale.ROOT)) + 1;
        long midnight = Times.midnight(digits(15, 4), month, digits(8, 2));
        int hour = digits(20, 2);
        int minute = digits(23, 2);
        int second = digits(26, 2);
        int millis = isExtended() ? digits(113, 3) : isRaw() && bytes.get(93) == '.' ? digits(94, 3) : -1;
        millis = millis < 0 ? digits(30, 2) * 10 : millis;
        if (midnight == Times.UNKNOWN
                || (hour | minute | second | millis) < 0
                || hour > 23
                || minute > 59
                || second > 60) {
            return Times.UNKNOWN;
        }
        long stamp = midnight + ((hour * 60L + minute) * 60 + second) * Times.SECOND + millis * Times.MILLISECOND;
        return stamp + delay();
    }

    /** Microseconds from the stamp to the ping. */
    int delay() {
        return isExtended() ? 100 * (Bytes.u16(bytes, 118) - Bytes.u16(bytes, 126)) : 0;
    }

    /** Decimal digits, which may start with spaces; -1 for anything else. */
    private int digits(int at, int length) {
        int value = -1;
        for (int i = at; i < at + length; i++) {
            int character = bytes.get(i);
            if (character >= '0' && character <= '9') {
                value = Math.max(value, 0) * 10 + character - '0';
            } else if (character != ' ' || value >= 0) {
                return -1;
            }
        }
        return value;
    }

    double latitude() {
        return degrees(isRaw() ? 48 : 33, 'N', 'S');
    }

    double longitude() {
        return degrees(isRaw() ? 62 : 47, 'E', 'W');
    }

    /** Reads "ddd.mm.xxxxx H". */
    private double degrees(int at, char positive, char negative) {
        int whole = digits(at, 3);
        int minutes = digits(at + 4, 2);
        int fraction = digits(at + 7, 5);
        int letter = Character.toUpperCase(bytes.get(at + 13));
        if ((whole | minutes | fraction) < 0 || minutes > 60 || (letter != positive && letter != negative)) {
            return Double.NaN;
        }
        return (letter == positive ? 1 : -1) * (whole + (minutes + fraction / 1e5) / 60);
    }

    /** Over ground, m/s. */
    double speed() {
        return Bytes.u8(bytes, isRaw() ? 76 : 61) / 10.0 * KNOT;
    }

    double course() {
        int tenths = Bytes.u16(bytes, isRaw() ? 77 : 62);
        return tenths <= 3600 ? Math.toRadians(tenths / 10.0) : Double.NaN;
    }

    /** From the head's own sensor, as {@link #roll} and {@link #heading}. */
    double pitch() {
        return Math.toRadians(flaggedTenths(isRaw() ? 82 : 64, 1800) - 90);
    }

    double roll() {
        return Math.toRadians(flaggedTenths(isRaw() ? 84 : 66, 2700) - 90);
    }

    double heading() {
        return Math.toRadians(flaggedTenths(isRaw() ? 86 : 68, 3600));
    }

    /** m/s; 1500, which the ranges assume, unless a plausible value is given. */
    double soundSpeed() {
        double speed = flaggedTenths(isRaw() ? 46 : 83, 17_000);
        return speed >= 1300 ? speed : 1500;
    }

    /** Whether a sound speed is given that no water has. */
    boolean hasImplausibleSoundSpeed() {
        int at = isRaw() ? 46 : 83;
        return (Bytes.u16(bytes, at) & 0x8000) != 0 && !(flaggedTenths(at, 17_000) >= 1300);
    }

    /** A value whose top bit says that it is there. */
    private double flaggedTenths(int at, int largest) {
        int field = Bytes.u16(bytes, at);
        return (field & 0x8000) != 0 && (field & 0x7FFF) <= largest ? (field & 0x7FFF) / 10.0 : Double.NaN;
    }

    /** The head's mounting tilt in degrees; 0 when not given. */
    double tilt() {
        if (isRaw()) {
            double tilt = flaggedTenths(39, 3600) - 180;
            return Double.isNaN(tilt) ? 0 : tilt;
        }
        int field = Bytes.u16(bytes, 89);
        return field == 0 || field > 360 ? 0 : field - 180;
    }

    /** A float in the given byte order, which the documents leave open. */
    float floatAt(int at, ByteOrder order) {
        int bits = bytes.getInt(at);
        return Float.intBitsToFloat(order == ByteOrder.BIG_ENDIAN ? bits : Integer.reverseBytes(bits));
    }

    /** The number of beams of an 83P record, checked against its length. */
    int beams() {
        return Bytes.count(bytes, Bytes.u16(bytes, 70), HEADER, hasIntensities() ? 4 : 2);
    }

    boolean hasIntensities() {
        return isExtended() && bytes.get(117) == 1;
    }

    /** Whether a range of an 83P record lies well beyond both the last sample and the sonar's range setting. */
    boolean hasImpossibleRanges() {
        int longest = largest(bytes.array(), bytes.arrayOffset() + HEADER, beams());
        int samples = Math.max(Bytes.u16(bytes, 72), isExtended() && bytes.get(122) == 1 ? 5000 : 500);
        return longest > samples && longest * (Bytes.u16(bytes, 85) / 1000.0) > 1.25 * Bytes.u16(bytes, 79);
    }

    private static int largest(byte[] bytes, int start, int count) {
        int largest = 0;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, Bytes.bigEndianU16(bytes, start + 2 * i));
        }
        return largest;
    }
}
