package dev.multibeam.georef;

import dev.multibeam.model.Fixes;
import dev.multibeam.model.Ranks;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the fixes at which no vessel could have been, given the others. */
final class Spikes {
    /** m/s. A track that is faster throughout sets its own limit. */
    static final double FASTEST_VESSEL = 25;

    /** m/s. No track is taken to be faster than this. */
    private static final double FASTEST_TRACK = 1000;
    /** Metres by which a poor receiver wanders from one fix to the next. */
    private static final double NOISE = 15;
    /** Metres by which a lone fix may stand off its neighbours, beyond the distance between those. */
    private static final double LONE_NOISE = 5;
    /** m/s². */
    private static final double GREATEST_ACCELERATION = 1;

    /** A run of at least this many fixes and this duration is a track of its own, not a spike. */
    private static final int LONG_RUN_FIXES = 10;

    private static final long LONG_RUN = 30 * Times.SECOND;

    private final Fixes fixes;
    private final double[] steps;
    private final double usualSpeed;
    private final double speedLimit;

    Spikes(Fixes fixes) {
        this.fixes = fixes;
        steps = new double[Math.max(0, fixes.size() - 1)];
        double[] speeds = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = distance(fixes, i, i + 1);
            speeds[i] = steps[i] / seconds(i);
        }

        // The lower quartile, because each spike spoils two steps.
        usualSpeed = speeds.length == 0 ? 0 : Ranks.select(speeds, speeds.length, (speeds.length - 1) / 4);
        speedLimit = usualSpeed > FASTEST_TRACK ? FASTEST_VESSEL : Math.max(FASTEST_VESSEL, 4 * usualSpeed);
    }

    static double distance(Fixes track, int i, int j) {
        return LocalFrame.distance(track.x()[i], track.y()[i], track.x()[j], track.y()[j]);
    }

    boolean isReachable(Fixes track, int i, int j) {
        // Nearly every question is of neighbours among these very fixes, whose distances are known.
        boolean known = track.times() == fixes.times() && j == i + 1;
        return known ? steps[i] <= NOISE + speedLimit * seconds(i) : isReachable(track, i, track, j, speedLimit);
    }

    static boolean isReachable(Fixes from, int i, Fixes to, int j, double speed) {
        double seconds = Times.seconds(Math.abs(to.times()[j] - from.times()[i]));
        return LocalFrame.distance(from.x()[i], from.y()[i], to.x()[j], to.y()[j]) <= NOISE + speed * seconds;
    }

    /** The fixes without the spikes. */
    Fixes removed(Warnings warnings) {
        BitSet spikes = lone();
        markRuns(spikes);
        if (usualSpeed > FASTEST_VESSEL && usualSpeed <= FASTEST_TRACK) {
            warnings.add("its fixes move at " + Math.round(usualSpeed) + " m/s, faster than any survey vessel");
        }
        if (spikes.isEmpty()) {
            return fixes;
        }
        warnings.add("position spikes were dropped: " + spikes.cardinality() + " of " + fixes.size()
                + " fixes, the first at " + Times.iso(fixes.times()[spikes.nextSetBit(0)]));
        Fixes.Builder kept = new Fixes.Builder(fixes.frame());
        for (int i = spikes.nextClearBit(0); i < fixes.size(); i = spikes.nextClearBit(i + 1)) {
            kept.copy(fixes, i);
        }
        return kept.build();
    }

    /** Single fixes that lie far from two neighbours which agree with each other, where the track is otherwise calm. */
    private BitSet lone() {
        BitSet spikes = new BitSet();
        for (int i = 1; i + 1 < fixes.size(); i++) {
            double detour = Math.min(steps[i - 1], steps[i]);
            double seconds = Times.seconds(fixes.times()[i + 1] - fixes.times()[i - 1]);
            if (detour > LONE_NOISE && !spikes.get(i - 1) && isReachable(fixes, i - 1, i + 1)) {
                double expected = Math.max(distance(fixes, i - 1, i + 1), fixes.size() > 4 ? usualSpeed * seconds : 0);
                spikes.set(i, detour > LONE_NOISE + 1.5 * expected && detour > seconds);
            }
        }
        if (steps.length > 3) {
            int last = steps.length;
            spikes.set(0, leaps(0, 1, 2));
            spikes.set(last, leaps(last - 1, last - 2, last - 3));
        }
        return spikes;
    }

    /**
     * Whether the step at an end of the track is far longer than the two next to it lead one to expect. Dead reckoning
     * from such a fix would multiply its error.
     */
    private boolean leaps(int end, int next, int third) {
        double speed = Math.max(usualSpeed, Math.max(steps[next] / seconds(next), steps[third] / seconds(third)));
        double seconds = seconds(end);
        return steps[end] > LONE_NOISE + (1.5 * speed + GREATEST_ACCELERATION * seconds) * seconds;
    }

    private double seconds(int step) {
        return Times.seconds(fixes.times()[step + 1] - fixes.times()[step]);
    }

    /** Cuts the track at its jumps and, working outwards from the longest piece, marks short pieces that do not fit. */
    private void markRuns(BitSet spikes) {
        List<int[]> runs = new ArrayList<>();
        int previous = -1;
        for (int i = spikes.nextClearBit(0); i < fixes.size(); i = spikes.nextClearBit(i + 1)) {
            if (previous < 0 || !isReachable(fixes, previous, i)) {
                runs.add(new int[] {i, i});
            }
            runs.get(runs.size() - 1)[1] = i;
            previous = i;
        }
        int longest = 0;
        for (int r = 1; r < runs.size(); r++) {
            longest = runs.get(r)[1] - runs.get(r)[0] > runs.get(longest)[1] - runs.get(longest)[0] ? r : longest;
        }
        for (int direction = -1; direction <= 1 && !runs.isEmpty(); direction += 2) {
            int outer = direction < 0 ? 0 : 1;
            int edge = runs.get(longest)[outer];
            for (int r = longest + direction; r >= 0 && r < runs.size(); r += direction) {
                int[] run = runs.get(r);
                boolean lasting = run[1] - run[0] + 1 >= LONG_RUN_FIXES
                        && fixes.times()[run[1]] - fixes.times()[run[0]] >= LONG_RUN;
                if (lasting || isReachable(fixes, edge, run[1 - outer])) {
                    edge = run[outer];
                } else {
                    spikes.set(run[0], run[1] + 1);
                }
            }
        }
    }
}
