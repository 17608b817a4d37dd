package dev.multibeam.georef;

import dev.multibeam.model.Ping;
import dev.multibeam.model.Rejection;
import dev.multibeam.model.Series;
import dev.multibeam.model.SoundingKey;
import dev.multibeam.model.Times;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One ping placed on the Earth. A placer refills the same object for each ping, so it belongs to one thread. */
public final class Swath {
    /** Seconds from the nearest sample within which a motion value is used. */
    static final double USABLE = Times.seconds(Track.DEAD_RECKONING);

    /** Seconds within which it is used without a remark. */
    static final double FRESH = 1;

    /** The detections, levelled; their depths are below the vertical reference. */
    public final Ping ping = new Ping();

    public final Set<Remark> remarks = EnumSet.noneOf(Remark.class);

    public long time;
    public int number;
    public int head;
    /** Of the position fix at the ping's time, WGS 84. */
    public double vesselLongitude;

    public double vesselLatitude;
    public double heading;
    public boolean deadReckoned;

    /** The depth of the water level, which is 0 without a tide or heights; NaN for depths that came reduced. */
    public double waterLevel;

    /** WGS 84, one for each of the ping's detections. */
    public double[] longitude = new double[0];

    public double[] latitude = new double[0];

    /** By detection, who rejected it after it was placed. Only the first {@link #marked} entries are of this ping. */
    private @Nullable Rejection[] causes = new Rejection[0];

    private int marked;

    /** The detections that lie outside the part of the survey that was asked for. */
    private final BitSet leftOut = new BitSet();

    /** Where the transducer was, in the terms of the ping's across and depth. */
    double transducerAcross;

    double transducerDepth;

    /** The {@link Vessel#restDepth} with which raw ranges were levelled. */
    double restDepth;

    /** Metres by which the user's draught lowered finished soundings. */
    double addedDraught;

    /** Makes {@code cause} the one remark of a ping that cannot be placed, and returns false. */
    boolean refuse(Remark cause) {
        remarks.clear();
        remarks.add(cause);
        return false;
    }

    /** Whether a series has samples, but none near enough to be used. One that is used although it is old gets a remark. */
    boolean isBeyond(Series series) {
        double age = series.isEmpty() ? 0 : series.secondsToNearest(time);
        if (age > FRESH && age <= USABLE) {
            remarks.add(Remark.STALE_ATTITUDE);
        }
        return age > USABLE;
    }

    /** Adds to every depth. */
    void lower(double metres) {
        transducerDepth += metres;
        for (int i = 0; i < ping.count; i++) {
            ping.depth[i] += metres;
        }
    }

    /** Forgets what was said of the ping that it held before. */
    void clear() {
        remarks.clear();
        deadReckoned = false;
        addedDraught = 0;
        marked = 0;
        leftOut.clear();
    }

    /** Hides a detection from everything. It has the status of a rejected one, but is not listed or counted as such. */
    public void leaveOut(int i) {
        ping.status[i] = Ping.REJECTED;
        leftOut.set(i);
    }

    public int leftOutCount() {
        return leftOut.cardinality();
    }

    /** Whether a detection is a point of the soundings layer. */
    public boolean isListed(int i, boolean withRejected) {
        return ping.status[i] != Ping.REJECTED || (withRejected && !leftOut.get(i));
    }

    /** Rejects a detection, unless it is rejected already. */
    public void reject(int i, Rejection cause) {
        if (ping.status[i] == Ping.REJECTED) {
            return;
        }
        if (marked == 0) {
            causes = causes.length < ping.count ? new Rejection[ping.beam.length] : causes;
            marked = ping.count;
            Arrays.fill(causes, 0, marked, null);
        }
        ping.status[i] = Ping.REJECTED;
        causes[i] = cause;
    }

    /** Whether {@link #reject} has changed this ping. */
    public boolean isCleaned() {
        return marked > 0;
    }

    /** Takes a rejection back. */
    public void restore(int i) {
        if (ping.status[i] == Ping.REJECTED) {
            int before = i - 1;
            while (before >= 0 && ping.beam[before] == ping.beam[i] && ping.status[before] != Ping.VALID) {
                before--;
            }
            ping.status[i] = before >= 0 && ping.beam[before] == ping.beam[i] ? Ping.SECONDARY : Ping.VALID;
        }
    }

    /** Who rejected a detection; null if it is not rejected. */
    public @Nullable Rejection rejection(int i) {
        if (ping.status[i] != Ping.REJECTED || leftOut.get(i)) {
            return null;
        }
        Rejection cause = i < marked ? causes[i] : null;
        return cause == null ? Rejection.SONAR : cause;
    }

    /** A detection's identity. Those of one beam follow each other. */
    public SoundingKey key(int i) {
        int first = i;
        while (first > 0 && ping.beam[first - 1] == ping.beam[i]) {
            first--;
        }
        return new SoundingKey(Times.millis(time), head, number, ping.beam[i], i - first);
    }

    void makeRoom() {
        if (longitude.length < ping.count) {
            longitude = new double[ping.beam.length];
            latitude = new double[ping.beam.length];
        }
    }

    /**
     * The across-track angle of the line from the transducer to a detection, in degrees from the vertical and positive
     * to starboard; NaN for points that come without a transducer.
     */
    public float angle(int i) {
        return degreesFromVertical(fromTransducerAcross(i), fromTransducerDown(i));
    }

    /** Metres to starboard from the transducer to a detection; NaN for points that come without a transducer. */
    public double fromTransducerAcross(int i) {
        return ping.across[i] - transducerAcross;
    }

    /** Metres down from the transducer to a detection. */
    public double fromTransducerDown(int i) {
        return ping.depth[i] - transducerDepth;
    }

    /** Metres from the water level down to a detection; for depths that came reduced, from their datum. */
    public double waterDepth(int i) {
        return Double.isNaN(waterLevel) ? ping.depth[i] : ping.depth[i] - waterLevel;
    }

    /** The angle of a vector from straight down, positive to starboard. */
    public static float degreesFromVertical(double across, double down) {
        double larger = Math.max(Math.abs(across), Math.abs(down));
        double ratio = larger == 0 ? 0 : Math.min(Math.abs(across), Math.abs(down)) / larger;
        // Math.atan2 would cost more than all the rest of a sounding. This polynomial is good to 0.001°.
        double r2 = ratio * ratio;
        double degrees = Math.toDegrees(ratio
                * (0.9998660 + r2 * (-0.3302995 + r2 * (0.1801410 + r2 * (-0.0851330 + r2 * 0.0208351)))));
        degrees = Math.abs(across) > Math.abs(down) ? 90 - degrees : degrees;
        return (float) Math.copySign(down < 0 ? 180 - degrees : degrees, across);
    }

    /** The depth of the valid detection that lies most nearly under the transducer; NaN when there is none. */
    public double nadirDepth() {
        double depth = Double.NaN;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ping.count; i++) {
            double aside = Math.abs(ping.across[i] - transducerAcross);
            // Without a transducer all distances are NaN, and the first detection counts.
            if ((aside < nearest || Double.isNaN(depth)) && ping.status[i] == Ping.VALID) {
                nearest = aside;
                depth = ping.depth[i];
            }
        }
        return depth;
    }
}
