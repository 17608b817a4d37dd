package dev.multibeam.georef;

import dev.multibeam.model.Fan;

/**
 * A fan whose beams have been followed through the water. Each is known at a few evenly spaced times and is straight
 * between them. A placer refills the same object for each ping, so it belongs to one thread.
 */
public final class PlacedFan {
    /** How many points of each beam are known. The first is at the transducer and the last at its last sample. */
    static final int KNOTS = 9;

    public final Fan fan = new Fan();

    /** The knots as the detections of a ping, whose time, number, head and remarks are the fan's. */
    public final Swath knots = new Swath();

    /**
     * Whether it lies on the Earth. If not, the remarks say why; there are no longitudes and latitudes, the rays are
     * straight, and across and depth count from the transducer.
     */
    public boolean located;

    /** By trace, the index of its first knot; negative for a beam that points nowhere. */
    int[] firstKnot = new int[0];

    public boolean isTraced(int trace) {
        return firstKnot[trace] >= 0;
    }

    /** Two-way seconds from one of a trace's knots to the next. */
    double knotInterval(int trace) {
        return Math.max(fan.interval, fan.time(trace, fan.samples(trace))) / (KNOTS - 1);
    }

    /** Metres to starboard of the position fix at which a traced beam's echo of some two-way time arose. */
    public double across(int trace, double time) {
        return at(knots.ping.across, trace, time);
    }

    /** As {@link #across}: metres below the vertical reference. */
    public double depth(int trace, double time) {
        return at(knots.ping.depth, trace, time);
    }

    /** As {@link #across}, for any quantity that has a value for each knot. */
    public double at(double[] values, int trace, double time) {
        double knot = time / knotInterval(trace);
        int before = Math.min((int) knot, KNOTS - 2);
        int at = firstKnot[trace] + before;
        return values[at] + (knot - before) * (values[at + 1] - values[at]);
    }

    /** Whether its first knot is the transducer's place on the Earth. It is not if no beam could be followed. */
    public boolean locatesTransducer() {
        return located && knots.ping.count > 0 && firstKnot[knots.ping.beam[0]] == 0;
    }

    /** The two-way time from the transducer, which it must {@link #locatesTransducer locate}, to a detection of the same ping. */
    public double timeTo(Swath swath, int i) {
        double along = swath.ping.along[i] - knots.ping.along[0];
        double across = swath.ping.across[i] - knots.ping.across[0];
        double down = swath.ping.depth[i] - knots.ping.depth[0];
        return 2 * Math.sqrt(along * along + across * across + down * down) / fan.soundSpeed;
    }
}
