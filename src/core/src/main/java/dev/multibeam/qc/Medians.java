package dev.multibeam.qc;

import dev.multibeam.model.Ranks;
import java.util.stream.DoubleStream;

/** Statistics that outliers do not move. */
final class Medians {
    /** The standard deviation of normal errors, in medians of their sizes. */
    static final double TO_DEVIATION = 1.4826;

    private Medians() {}

    /** NaN if there are no values. */
    static double of(DoubleStream values) {
        double[] all = values.toArray();
        return of(all, all.length);
    }

    /** The upper median of the first {@code count} values, which it reorders; NaN if there are none. */
    static double of(double[] values, int count) {
        return count == 0 ? Double.NaN : Ranks.select(values, count, count / 2);
    }
}
