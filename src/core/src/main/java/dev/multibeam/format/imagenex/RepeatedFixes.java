package dev.multibeam.format.imagenex;

import dev.multibeam.model.Fixes;
import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Recovers fixes from pings that each repeat the last one received, with no time of its own. A fix is dated by the
 * first ping that shows it.
 */
final class RepeatedFixes {
    /** A fix repeated for longer than this, and for several times the usual interval, marks a stop or an outage. */
    private static final long LONG_RUN = 3 * Times.SECOND;
    /** m/s. Below it the receiver says that the vessel is lying still. */
    private static final double AT_REST = 0.25;
    /** A stop is filled with fixes at this interval, so that it is not taken for a gap. */
    private static final long HOLD_INTERVAL = Times.SECOND;

    private final List<Run> runs = new ArrayList<>();
    private int strays;

    /** Consecutive pings that show one position. */
    private static final class Run {
        final long first;
        final double longitude;
        final double latitude;
        final double speed;
        final double course;
        final List<Long> held = new ArrayList<>();
        long last;
        boolean atRest;

        Run(long time, double longitude, double latitude, double speed, double course) {
            this.first = time;
            this.last = time;
            this.longitude = longitude;
            this.latitude = latitude;
            this.speed = speed;
            this.course = course;
        }

        boolean goesOn(long time, double nextLongitude, double nextLatitude) {
            return longitude == nextLongitude && latitude == nextLatitude && time >= last;
        }
    }

    void add(long time, double longitude, double latitude, double speed, double course) {
        if (Double.isNaN(longitude + latitude)) {
            return;
        }
        int last = runs.size() - 1;
        // A receiver does not go back to the very same position after one ping: that ping's text is damaged.
        if (last > 0
                && runs.get(last).first == runs.get(last).last
                && runs.get(last - 1).first < runs.get(last - 1).last
                && runs.get(last - 1).goesOn(time, longitude, latitude)) {
            runs.remove(last--);
            strays++;
        }
        Run run = last < 0 ? null : runs.get(last);
        if (run == null || !run.goesOn(time, longitude, latitude)) {
            run = new Run(time, longitude, latitude, speed, course);
            runs.add(run);
        }
        run.last = time;
        run.atRest = speed < AT_REST;
        if (time - (run.held.isEmpty() ? run.first : run.held.get(run.held.size() - 1)) >= HOLD_INTERVAL) {
            run.held.add(time);
        }
    }

    Fixes build(Warnings warnings) {
        if (strays > 0) {
            warnings.add("position spikes were dropped: " + strays + " that showed in a single ping");
        }
        long usual = usualInterval();
        Fixes.Builder fixes = new Fixes.Builder(PositionFrame.GEOGRAPHIC);
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            long next = i + 1 < runs.size() ? runs.get(i + 1).first : Times.UNKNOWN;
            // The recording starts somewhere within the first fix's interval.
            boolean startsLate = i == 0 && runs.size() > 3 && next > run.first && next - run.first < 0.8 * usual;
            fixes.add(startsLate ? next - usual : run.first, run.longitude, run.latitude, run.speed, run.course);
            // A position that stands still while the receiver reports speed is an outage, and stays a gap.
            if (run.atRest && run.last - run.first > Math.max(LONG_RUN, 3 * usual)) {
                long end = next > run.last ? Math.min(run.last, next - Math.min(usual, HOLD_INTERVAL)) : run.last;
                run.held.stream()
                        .filter(time -> time < end)
                        .forEach(time -> fixes.add(time, run.longitude, run.latitude, 0, 0));
                fixes.add(end, run.longitude, run.latitude, 0, 0);
            }
        }
        return fixes.build();
    }

    /** The median time between changes of position; a second when there are too few to tell. */
    private long usualInterval() {
        if (runs.size() < 4) {
            return Times.SECOND;
        }
        long[] intervals = new long[runs.size() - 2];
        Arrays.setAll(intervals, i -> runs.get(i + 2).first - runs.get(i + 1).first);
        Arrays.sort(intervals);
        return Math.max(0, intervals[(intervals.length - 1) / 2]);
    }
}
