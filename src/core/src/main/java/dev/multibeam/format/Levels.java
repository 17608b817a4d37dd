package dev.multibeam.format;

import dev.multibeam.model.Fan;

/** Converts echo levels by table, since there are millions of them in a second of data. */
public final class Levels {
    private static final int QUIETEST = -2000;
    private static final int LOUDEST = 3000;
    private static final float[] INTENSITIES = new float[LOUDEST - QUIETEST];

    static {
        for (int i = 0; i < INTENSITIES.length; i++) {
            INTENSITIES[i] = (float) StrictMath.pow(10, (QUIETEST + i) / 100.0);
        }
    }

    /** Made on first use. */
    private static final class Amplitudes {
        static final float[] DECIBELS = new float[1 << 16];

        static {
            for (int i = 1; i < DECIBELS.length; i++) {
                DECIBELS[i] = Decibels.ofAmplitude(i);
            }
        }
    }

    private Levels() {}

    /** The linear intensity of tenths of a decibel; NaN for a level that no echo has, which marks a missing one. */
    public static float intensityOfTenths(int tenths) {
        return tenths > QUIETEST && tenths < LOUDEST ? INTENSITIES[tenths - QUIETEST] : Float.NaN;
    }

    /** As {@link #intensityOfTenths}, to the nearest tenth; NaN for NaN. */
    public static float intensity(float decibels) {
        return Float.isNaN(decibels) ? Float.NaN : intensityOfTenths(Math.round(10 * decibels));
    }

    /** 20 log10 of a whole amplitude, where 0 counts as 1. */
    public static float decibels(long amplitude) {
        return amplitude < Amplitudes.DECIBELS.length
                ? Amplitudes.DECIBELS[(int) amplitude]
                : Decibels.ofAmplitude((float) amplitude);
    }

    /** Appends a trace to a fan as {@link Fan#add} does, after checking what the record says of it. */
    public static int trace(
            Fan fan, int beam, double receive, double transmit, double first, int samples, double bottom) {
        if (!(fan.interval > 1e-7 && first >= 0 && (first + samples) * fan.interval < 100)) {
            throw new BadRecordException("has an impossible sampling rate or range");
        }
        if (!fan.hasRoom(samples)) {
            throw new BadRecordException(
                    "has more than the limit of " + Fan.MOST_TRACES + " beams or " + Fan.MOST_SAMPLES + " samples");
        }
        return fan.add(beam, receive, transmit, first, samples, bottom);
    }
}
