package dev.multibeam.format.kmall;

import java.nio.ByteOrder;

/**
 * The soundings of one #MRZ, copied out as four-byte words. Fields are read from an array in a fraction of the time that
 * a buffer takes until Java has compiled it, and a command often ends before that. Belongs to one thread.
 */
final class Soundings {
    // The words of a sounding. Its z, y and x count from the vessel's reference point, and are levelled.
    static final int QUALITY = 4;
    static final int VERTICAL_UNCERTAINTY = 5;
    static final int HORIZONTAL_UNCERTAINTY = 6;
    static final int REFLECTIVITY_1 = 12;
    static final int REFLECTIVITY_2 = 13;
    static final int ANGLE = 18;
    static final int TRAVEL_TIME = 20;
    static final int LATITUDE_OFFSET = 22;
    static final int LONGITUDE_OFFSET = 23;
    static final int Z = 24;
    static final int Y = 25;
    static final int X = 26;

    /** The type of an extra detection. 0 is a normal one. */
    static final int EXTRA = 1;

    private static final int REJECTED = 2;
    private static final double METRES_PER_DEGREE = 111_200;

    private int[] words = new int[0];
    private int stride;

    /** Takes the soundings from index {@code from} to just before {@code to}. Here they count from 0. */
    Soundings load(Mrz mrz, int from, int to) {
        stride = mrz.soundingSize() / 4;
        int length = stride * (to - from);
        words = words.length < length ? new int[length] : words;
        mrz.bytes()
                .slice(mrz.sounding(from), 4 * length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(words, 0, length);
        return this;
    }

    float value(int sounding, int word) {
        return Float.intBitsToFloat(words[stride * sounding + word]);
    }

    int index(int sounding) {
        return words[stride * sounding] & 0xFFFF;
    }

    int sector(int sounding) {
        return words[stride * sounding] >> 16 & 0xFF;
    }

    int type(int sounding) {
        return words[stride * sounding] >>> 24;
    }

    /** False for an empty beam. */
    boolean hasPlace(int sounding) {
        return value(sounding, Z) != 0 || value(sounding, Y) != 0 || value(sounding, X) != 0;
    }

    /** Whether the sonar found an echo, by its amplitude or by its phase. */
    boolean isDetected(int sounding) {
        return (words[stride * sounding + 1] & 0xFF) != 0;
    }

    /** Whether it is a detection of the seabed that the sonar accepted. */
    boolean isValid(int sounding) {
        return type(sounding) == 0 && isDetected(sounding);
    }

    /**
     * Whether a datagram contradicts itself, which stands in for the checksum that it lacks. Each sounding gives its
     * place twice, in metres and in degrees, and the receiver's part counts the valid ones.
     */
    boolean contradict(Mrz mrz) {
        load(mrz, 0, mrz.main());
        // Near a pole, degrees are no measure of an offset.
        boolean comparable = Math.abs(mrz.latitude()) < 85;
        double parallel = METRES_PER_DEGREE * Math.cos(Math.toRadians(mrz.latitude()));
        return !(Math.abs(mrz.waterLevel()) < 15_000)
                || contradict(
                        mrz.main(),
                        mrz.validCount(),
                        Math.sin(mrz.heading()),
                        Math.cos(mrz.heading()),
                        comparable ? parallel : 0);
    }

    /** @param parallel metres in a degree of longitude; 0 if the degrees are not to be compared */
    private boolean contradict(int count, int stated, double sin, double cos, double parallel) {
        int valid = 0;
        boolean overwritten = false;
        for (int i = 0; i < count; i++) {
            if (!isValid(i)) {
                overwritten |= (i > 0 && words[stride * i] == 0) || type(i) > REJECTED;
                continue;
            }
            valid++;
            float x = value(i, X);
            float y = value(i, Y);
            double north = METRES_PER_DEGREE * value(i, LATITUDE_OFFSET);
            double east = parallel * value(i, LONGITUDE_OFFSET);
            double apart = Math.abs(x * cos - y * sin - north) + Math.abs(x * sin + y * cos - east);
            if (!(apart < 2 + 0.05 * (Math.abs(x) + Math.abs(y))) && parallel > 0 && (north != 0 || east != 0)) {
                return true;
            }
        }
        return overwritten && valid < stated;
    }
}
