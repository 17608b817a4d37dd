package dev.multibeam.format;

/** Turns the linear intensities of 7k and 83P records into levels. They are uncalibrated either way. */
public final class Decibels {
    private static final double PER_NEPER = 20 / Math.log(10);

    private Decibels() {}

    /** 20 log10 of an amplitude; NaN when there is none. */
    public static float ofAmplitude(float amplitude) {
        return amplitude > 0 && amplitude < Float.POSITIVE_INFINITY
                ? (float) (PER_NEPER * Math.log(amplitude))
                : Float.NaN;
    }
}
