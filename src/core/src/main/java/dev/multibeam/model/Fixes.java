package dev.multibeam.model;

import java.util.Arrays;
import java.util.Collection;

/**
 * Position fixes of one positioning system. Immutable.
 *
 * @param frame what {@code x} and {@code y} mean
 * @param times strictly ascending
 * @param x longitude or easting
 * @param y latitude or northing
 * @param speed over ground as the receiver reported it, m/s; NaN when it did not
 * @param course over ground, likewise
 */
public record Fixes(PositionFrame frame, long[] times, double[] x, double[] y, float[] speed, float[] course) {
    public static final Fixes NONE = new Builder(PositionFrame.GEOGRAPHIC).build();

    public int size() {
        return times.length;
    }

    public boolean isEmpty() {
        return times.length == 0;
    }

    /** The largest of one sensor's sets of fixes, each in its own frame. A track has one frame, so the others are lost. */
    public static Fixes commonest(Collection<Builder> frames, Warnings warnings) {
        Builder most = new Builder(PositionFrame.GEOGRAPHIC);
        int total = 0;
        for (Builder builder : frames) {
            most = builder.size > most.size ? builder : most;
            total += builder.size;
        }
        if (total > most.size) {
            warnings.add((total - most.size) + " fixes are on another grid or UTM zone than most and were left out");
        }
        return most.build();
    }

    /** Gathers fixes in any order. */
    public static final class Builder {
        private final PositionFrame frame;
        private long[] times = new long[16];
        private double[] values = new double[4 * 16];
        private int size;

        public Builder(PositionFrame frame) {
            this.frame = frame;
        }

        /**
         * Adds a fix.
         *
         * @return false, having added nothing, when the fix is impossible or exactly 0, 0, which means "no fix"
         */
        public boolean add(long time, double x, double y, double speed, double course) {
            boolean inRange =
                    frame.grid() ? Math.abs(x) < 1e9 && Math.abs(y) < 1e9 : Math.abs(x) <= 360 && Math.abs(y) <= 90;
            if (time == Times.UNKNOWN || !inRange || (x == 0 && y == 0)) {
                return false;
            }
            if (size == times.length) {
                times = Arrays.copyOf(times, size * 2);
                values = Arrays.copyOf(values, size * 8);
            }
            times[size] = time;
            values[4 * size] = frame.grid() ? x : Longitudes.wrap(x);
            values[4 * size + 1] = y;
            values[4 * size + 2] = speed;
            values[4 * size + 3] = course;
            size++;
            return true;
        }

        /** Adds fix {@code i} of {@code source}. */
        public void copy(Fixes source, int i) {
            add(source.times[i], source.x[i], source.y[i], source.speed[i], source.course[i]);
        }

        public int size() {
            return size;
        }

        /** Sorts by time; of fixes with equal times the first stays. */
        public Fixes build() {
            int[] order = Times.ascendingDistinct(times, size);
            int n = order.length;
            Fixes fixes = new Fixes(frame, new long[n], new double[n], new double[n], new float[n], new float[n]);
            for (int i = 0; i < n; i++) {
                int from = order[i];
                fixes.times[i] = times[from];
                fixes.x[i] = values[4 * from];
                fixes.y[i] = values[4 * from + 1];
                fixes.speed[i] = (float) values[4 * from + 2];
                fixes.course[i] = (float) values[4 * from + 3];
            }
            return fixes;
        }
    }
}
