package dev.multibeam.format;

/** Turns the linear intensities of 7k and 83P records into levels. They are uncalibrated either way. */
public final class Decibels {
    private static final double PER_NEPER = 20 / Math.log(10);

    /** An amplitude's logarithm is that of its first bits, from a table, and a short series for the rest. */
    private static final int TABLE_BITS = 7;

    private static final int REST_BITS = 23 - TABLE_BITS;
    private static final double[] LOGARITHMS = new double[1 << TABLE_BITS];
    private static final double[] SHARE_PER_STEP = new double[1 << TABLE_BITS];
    private static final double LOG_2 = Math.log(2);

    /** Levels by amplitude, or 0 until one is asked for. A race only computes one twice. */
    private static final float[] OF_COUNTS = new float[1 << 16];

    static {
        for (int i = 0; i < LOGARITHMS.length; i++) {
            double leading = 1 + (double) i / LOGARITHMS.length;
            LOGARITHMS[i] = StrictMath.log(leading);
            SHARE_PER_STEP[i] = 0x1p-23 / leading;
        }
    }

    private Decibels() {}

    /** As {@link #ofAmplitude}, for an amplitude from 0 to 65,535. */
    public static float ofCount(int amplitude) {
        float known = OF_COUNTS[amplitude];
        return known != 0 ? known : remember(amplitude);
    }

    private static float remember(int amplitude) {
        float level = ofAmplitude(amplitude);
        OF_COUNTS[amplitude] = level;
        return level;
    }

    /** 20 log10 of an amplitude, to 1e-8 dB before it is rounded to a float; NaN when there is none. */
    public static float ofAmplitude(float amplitude) {
        if (!(amplitude >= Float.MIN_NORMAL && amplitude <= Float.MAX_VALUE)) {
            return Float.NaN;
        }
        int bits = Float.floatToRawIntBits(amplitude);
        int entry = (bits >> REST_BITS) & (LOGARITHMS.length - 1);
        double rest = (bits & ((1 << REST_BITS) - 1)) * SHARE_PER_STEP[entry];
        return (float) (PER_NEPER
                * (((bits >> 23) - 127) * LOG_2 + LOGARITHMS[entry] + rest * (1 - rest * (0.5 - rest * (1 / 3.0)))));
    }
}
