package dev.multibeam.app.picture;

import java.util.Arrays;

/** The finite values of a grid: their exact extremes, and quantiles from a sample. Immutable. */
record Distribution(float[] sortedSample, double min, double max) {
    private static final int MOST_SAMPLES = 200_000;

    static Distribution of(float[] values) {
        int count = 0;
        float min = Float.POSITIVE_INFINITY;
        float max = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            if (Float.isFinite(value)) {
                count++;
                min = Math.min(min, value);
                max = Math.max(max, value);
            }
        }
        int stride = count / MOST_SAMPLES + 1;
        float[] sample = new float[(count + stride - 1) / stride];
        int seen = 0;
        for (float value : values) {
            if (Float.isFinite(value) && seen++ % stride == 0) {
                sample[(seen - 1) / stride] = value;
            }
        }
        Arrays.sort(sample);
        return new Distribution(sample, min, max);
    }

    boolean isEmpty() {
        return sortedSample.length == 0;
    }

    /** The value below which {@code share} of them lie. There must be some. */
    double quantile(double share) {
        return sortedSample[(int) Math.round(share * (sortedSample.length - 1))];
    }
}
