package dev.multibeam.model;

import java.util.Arrays;

/**
 * One measured quantity over time. Immutable.
 *
 * @param times strictly ascending
 * @param values finite
 */
public record Series(long[] times, float[] values) {
    public static final Series EMPTY = new Series(new long[0], new float[0]);

    public int size() {
        return times.length;
    }

    public boolean isEmpty() {
        return times.length == 0;
    }

    /** The value interpolated linearly; beyond the ends, the end value; NaN when the series is empty. */
    public double at(long time) {
        return interpolate(time, false);
    }

    /** As {@link #at}, for radians: goes the short way round the circle. */
    public double angleAt(long time) {
        return interpolate(time, true);
    }

    private double interpolate(long time, boolean angle) {
        if (isEmpty()) {
            return Double.NaN;
        }
        int i = Times.floorIndex(times, time);
        if (i < 0 || i == times.length - 1) {
            return values[Math.max(i, 0)];
        }
        double step = (double) values[i + 1] - values[i];
        if (angle) {
            step -= 2 * Math.PI * Math.rint(step / (2 * Math.PI));
        }
        return values[i] + step * (time - times[i]) / (times[i + 1] - times[i]);
    }

    /** Seconds from {@code time} to the nearest sample; infinite when the series is empty. */
    public double secondsToNearest(long time) {
        int i = Times.floorIndex(times, time);
        double before = i >= 0 ? Times.seconds(time - times[i]) : Double.POSITIVE_INFINITY;
        double after = i + 1 < times.length ? Times.seconds(times[i + 1] - time) : Double.POSITIVE_INFINITY;
        return Math.min(before, after);
    }

    /** Whether {@code time} lies between the first and the last sample. */
    public boolean spans(long time) {
        return !isEmpty() && time >= times[0] && time <= times[times.length - 1];
    }

    /** The same samples, {@code micros} later. */
    public Series shifted(long micros) {
        return micros == 0
                ? this
                : new Series(Arrays.stream(times).map(time -> time + micros).toArray(), values);
    }

    /** The samples from {@code from} to {@code to}, and the nearest one on either side. */
    public Series around(long from, long to) {
        int first = Math.max(0, Times.floorIndex(times, from));
        int end = Math.max(first, Math.min(size(), Times.floorIndex(times, to) + 2));
        return new Series(Arrays.copyOfRange(times, first, end), Arrays.copyOfRange(values, first, end));
    }

    /** This series, continued at both ends with the samples of {@code other} from {@code from} to {@code to}. */
    public Series continuedBy(Series other, long from, long to) {
        Builder joined = new Builder();
        int next = Times.floorIndex(other.times, from - 1) + 1;
        for (; next < other.size() && other.times[next] <= to && (isEmpty() || other.times[next] < times[0]); next++) {
            joined.add(other.times[next], other.values[next]);
        }
        for (int i = 0; i < size(); i++) {
            joined.add(times[i], values[i]);
        }
        for (; next < other.size() && other.times[next] <= to; next++) {
            if (!spans(other.times[next])) {
                joined.add(other.times[next], other.values[next]);
            }
        }
        return joined.size == size() ? this : joined.build();
    }

    /** The first of the series that has samples: a quantity is taken from one source, never from a mixture. */
    public static Series firstOf(Builder... sources) {
        for (Builder source : sources) {
            if (source.size > 0) {
                return source.build();
            }
        }
        return EMPTY;
    }

    /** Gathers samples in any order. */
    public static final class Builder {
        private long[] times = new long[16];
        private float[] values = new float[16];
        private int size;
        private boolean ascending = true;

        /** Adds a sample, unless its time is unknown or its value is not finite. */
        public Builder add(long time, double value) {
            if (time != Times.UNKNOWN && Float.isFinite((float) value)) {
                if (size == times.length) {
                    times = Arrays.copyOf(times, size * 2);
                    values = Arrays.copyOf(values, size * 2);
                }
                ascending &= size == 0 || time > times[size - 1];
                times[size] = time;
                values[size++] = (float) value;
            }
            return this;
        }

        public int size() {
            return size;
        }

        /** Sorts by time; of samples with equal times the first stays. */
        public Series build() {
            if (ascending) {
                return new Series(Arrays.copyOf(times, size), Arrays.copyOf(values, size));
            }
            int[] order = Times.ascendingDistinct(times, size);
            Series series = new Series(new long[order.length], new float[order.length]);
            for (int i = 0; i < order.length; i++) {
                series.times[i] = times[order[i]];
                series.values[i] = values[order[i]];
            }
            return series;
        }
    }
}
