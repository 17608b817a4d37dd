package dev.multibeam.format;

import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/**
 * Finds damage in records that have no checksum, by the one sign that is left: a value that stands alone while the
 * four nearest to it agree with each other.
 *
 * @param tolerance by which two values at one time may differ
 * @param rate by which that grows per second between them
 * @param period of an angle; 0 for other values
 */
public record Outliers(double tolerance, double rate, double period) {
    /** For values that only change when the operator changes them. */
    public static final Outliers SETTING = new Outliers(0, 0, 0);

    /** For radians of attitude. A launch in a seaway rolls and turns at up to about 30° a second. */
    public static final Outliers ANGLE = new Outliers(Math.toRadians(8), Math.toRadians(40), 2 * Math.PI);

    /** The warning for a ping that is left out for a value that stands alone. */
    public static final String LONE_PING = "a ping whose header contradicts those around it was skipped as damaged";

    private static final Outliers HEIGHT = new Outliers(2, 5, 0);
    private static final int NEIGHBOURS = 4;

    /** The indices, below {@code count}, whose values stand alone. NaN neither stands alone nor makes others do so. */
    public BitSet among(int count, IntToLongFunction time, IntToDoubleFunction value) {
        BitSet lone = new BitSet();
        double before = count > NEIGHBOURS ? value.applyAsDouble(1) : Double.NaN;
        for (int i = 0; i < count && count > NEIGHBOURS; i++) {
            double own = value.applyAsDouble(i);
            // Nearly all values lie close to the one before, which settles it.
            if (Math.abs(own - before) > tolerance && isAlone(i, count, time, value)) {
                lone.set(i);
            }
            before = own;
        }
        return lone;
    }

    private boolean isAlone(int i, int count, IntToLongFunction time, IntToDoubleFunction value) {
        int first = Math.max(0, Math.min(i - NEIGHBOURS / 2, count - 1 - NEIGHBOURS));
        int previous = -1;
        boolean alone = true;
        for (int j = first; alone && j <= first + NEIGHBOURS; j++) {
            if (j != i) {
                boolean beside = Math.abs(j - i) == 1;
                alone = excess(i, j, time, value, beside ? rate : 0) > 0
                        && (previous < 0 || excess(previous, j, time, value, rate / 2) <= 0);
                previous = j;
            }
        }
        return alone;
    }

    private double excess(int i, int j, IntToLongFunction time, IntToDoubleFunction value, double perSecond) {
        double step = value.applyAsDouble(i) - value.applyAsDouble(j);
        double seconds = Times.seconds(Math.abs(time.applyAsLong(i) - time.applyAsLong(j)));
        return Math.abs(period == 0 ? step : step - period * Math.rint(step / period))
                - tolerance
                - perSecond * seconds;
    }

    /** The motion without its spikes, which are noted in {@code warnings}. */
    public static Motion removed(Motion motion, Warnings warnings) {
        return new Motion(
                ANGLE.removed(motion.roll(), "roll", warnings),
                ANGLE.removed(motion.pitch(), "pitch", warnings),
                HEIGHT.removed(motion.heave(), "heave", warnings),
                ANGLE.removed(motion.heading(), "heading", warnings),
                HEIGHT.removed(motion.depth(), "vehicle depth", warnings));
    }

    private Series removed(Series series, String quantity, Warnings warnings) {
        BitSet lone = isSmooth(series.values())
                ? new BitSet()
                : among(series.size(), i -> series.times()[i], i -> series.values()[i]);
        if (lone.isEmpty()) {
            return series;
        }
        warnings.add(quantity + " spikes were dropped: " + lone.cardinality() + " of " + series.size()
                + " samples, the first at " + Times.iso(series.times()[lone.nextSetBit(0)]));
        return without(series, lone::get);
    }

    /** Whether no value differs from the next by more than the tolerance, so that none can stand alone. */
    private boolean isSmooth(float[] values) {
        for (int i = 1; i < values.length; i++) {
            double step = Math.abs((double) values[i] - values[i - 1]);
            if (step > tolerance && Math.abs(step - period) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** A series without the samples at some indices. */
    public static Series without(Series series, IntPredicate dropped) {
        Series.Builder kept = new Series.Builder();
        for (int i = 0; i < series.size(); i++) {
            if (!dropped.test(i)) {
                kept.add(series.times()[i], series.values()[i]);
            }
        }
        return kept.build();
    }
}
