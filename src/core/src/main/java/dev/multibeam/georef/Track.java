package dev.multibeam.georef;

import dev.multibeam.model.Fixes;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.util.BitSet;
import java.util.Optional;

/** The vessel's way through cleaned WGS 84 fixes. Immutable. */
public final class Track {
    /** How far beyond a fix a ping is dead-reckoned. */
    public static final long DEAD_RECKONING = 15 * Times.SECOND;

    /** The time over which a velocity is taken where fixes allow, so that their noise does not steer it. */
    private static final long BASELINE = Times.SECOND;

    private final Fixes fixes;
    private final long[] times;
    /** Bit i: fix i + 1 continues fix i, with neither a long gap nor a jump between them. */
    private final BitSet joined = new BitSet();

    /**
     * Drops the spikes among the fixes and notes them in {@code warnings}.
     *
     * @param longestGap between two fixes across which positions are interpolated, in microseconds
     */
    public Track(Fixes raw, long longestGap, Warnings warnings) {
        Spikes spikes = new Spikes(raw);
        fixes = spikes.removed(warnings);
        times = fixes.times();
        for (int i = 0; i + 1 < fixes.size(); i++) {
            if (!spikes.isReachable(fixes, i, i + 1)) {
                warnings.add("the position jumps by " + Math.round(Spikes.distance(fixes, i, i + 1)) + " m at "
                        + Times.iso(times[i + 1]) + " and stays there; the fixes on one side may be wrong");
            } else if (times[i + 1] - times[i] <= longestGap) {
                joined.set(i);
            }
        }
    }

    /** The fixes that are no spikes. */
    public Fixes fixes() {
        return fixes;
    }

    /** Whether a vessel could have got from a fix of one list to a fix of another. */
    public static boolean isReachable(Fixes from, int i, Fixes to, int j) {
        return Spikes.isReachable(from, i, to, j, Spikes.FASTEST_VESSEL);
    }

    /** Longitude and latitude; empty when the time is unknown or too far from any fix. */
    public Optional<double[]> positionAt(long time) {
        Pose pose = new Pose();
        return time != Times.UNKNOWN && locate(time, pose)
                ? Optional.of(new double[] {pose.longitude[0], pose.latitude[0]})
                : Optional.empty();
    }

    boolean isEmpty() {
        return fixes.isEmpty();
    }

    /** Fills {@code pose} and returns true, unless the time is too far from any fix. */
    boolean locate(long time, Pose pose) {
        if (isEmpty()) {
            return false;
        }
        int before = Times.floorIndex(times, time);
        pose.held = false;
        pose.deadReckoned = false;
        if (before >= 0 && joined.get(before)) {
            velocity(before, before + 1, pose);
            double seconds = Times.seconds(time - times[before]);
            pose.frame.offset(pose.northSpeed * seconds, pose.eastSpeed * seconds, pose.longitude, pose.latitude, 0);
            return true;
        }
        boolean forwards =
                before >= 0 && (before + 1 == times.length || time - times[before] <= times[before + 1] - time);
        int nearest = forwards ? before : before + 1;
        if (Math.abs(time - times[nearest]) > DEAD_RECKONING) {
            return false;
        }
        deadReckon(nearest, forwards ? -1 : 1, time, pose);
        return true;
    }

    /** Continues from fix {@code end} as the fixes before (direction -1) or after it (1) were moving. */
    private void deadReckon(int end, int direction, long time, Pose pose) {
        int other = end;
        while (Math.abs(times[other] - times[end]) < BASELINE
                && (direction > 0 ? joined.get(other) : other > 0 && joined.get(other - 1))) {
            other += direction;
        }
        double speed = fixes.speed()[end];
        double course = fixes.course()[end];
        boolean reported = speed >= 0 && speed < Spikes.FASTEST_VESSEL && Double.isFinite(course);
        if (other == end || (reported && Math.abs(times[other] - times[end]) < BASELINE / 2)) {
            pose.frame.at(fixes.x()[end], fixes.y()[end]);
            pose.northSpeed = reported ? speed * Math.cos(course) : 0;
            pose.eastSpeed = reported ? speed * Math.sin(course) : 0;
            pose.held = !reported && time != times[end];
        } else {
            velocity(end, other, pose);
        }
        double seconds = Times.seconds(time - times[end]);
        pose.deadReckoned = time != times[end];
        pose.frame.offset(pose.northSpeed * seconds, pose.eastSpeed * seconds, pose.longitude, pose.latitude, 0);
    }

    /** Puts the pose's frame on one fix and gives it the velocity that leads to another. */
    private void velocity(int from, int to, Pose pose) {
        double seconds = Times.seconds(times[to] - times[from]);
        pose.frame.at(fixes.x()[from], fixes.y()[from]);
        pose.northSpeed = pose.frame.northTo(fixes.x()[to], fixes.y()[to]) / seconds;
        pose.eastSpeed = pose.frame.eastTo(fixes.x()[to], fixes.y()[to]) / seconds;
    }
}
