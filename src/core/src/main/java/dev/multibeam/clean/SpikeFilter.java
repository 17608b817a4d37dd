package dev.multibeam.clean;

import dev.multibeam.georef.Swath;
import dev.multibeam.model.Rejection;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the soundings of a ping that the pings around it contradict. Belongs to one thread.
 *
 * <p>False detections lie at the wrong range in their beams, so they begin and end with a jump, whereas the seabed and the
 * sonar's scatter change gradually. Only the runs of soundings between jumps are suspects. A suspect goes if the neighbouring
 * pings have other depths there, its jumps exceed the scatter around it, and those pings have seen no object there. Heights
 * and jumps are shares, as in {@link Neighbours}.
 */
final class SpikeFilter {
    /** A lesser step joins two soundings. */
    private static final float JUMP = 0.013f;

    /** A run stays unless its jumps exceed this share and {@link #LEAST_METRES}, however smooth the seabed is. */
    private static final float LEAST_HEIGHT = 0.02f;

    private static final float LEAST_METRES = 0.05f;

    /** Nor does it go within so many times the noise, which is two standard deviations of a step. */
    private static final float NOISES = 2.5f;

    /** The share of the drift by which the jumps of several beams must be higher than those of one. */
    private static final float DRIFTS = 0.9f;

    /** One sounding repeats that of a neighbour's beam within this share. More would often be chance. */
    private static final float SAME_SOUNDING = 0.005f;

    /** Several repeat them within twice that, or within this part of their height. */
    private static final float SAME_RUN = 0.2f;

    /** Most of a burst lies off the neighbours' depths by more than this part of its height. */
    private static final float DISPLACED = 0.4f;

    /** When more than this share of a ping is off the seabed, the ping is bad. */
    private static final float BAD_PING = 0.6f;

    /** How many soundings, evenly spread, stand for a run in the lenient test. */
    private static final int RUN_SAMPLES = 11;

    private final Neighbours neighbours = new Neighbours();
    private final Runs runs = new Runs();
    private final Scatter scatter = new Scatter();
    private final ObjectSearch objects = new ObjectSearch(neighbours);
    private PingProfile ping = new PingProfile();

    /** For each sounding: its run has been rejected, or kept as an object. */
    private boolean[] decided = new boolean[0];

    /** The first {@link #size} are the soundings of the run in question that are not yet decided. */
    private int[] members = new int[0];

    private int size;

    /**
     * Rejects the swath's outliers.
     *
     * @param profile the swath's
     * @param others up to {@link Neighbours#MOST} pings of the same head that have soundings, the nearest first
     */
    void reject(Swath swath, PingProfile profile, List<PingProfile> others) {
        if (others.size() < 2 || profile.count == 0) {
            return;
        }
        ping = profile;
        neighbours.set(ping, others);
        if (decided.length < ping.count) {
            decided = new boolean[ping.count];
            members = new int[ping.count];
        }
        Arrays.fill(decided, 0, ping.count, false);
        if (neighbours.contradict(BAD_PING)) {
            // A few beams agree with the neighbours by chance, so only clear jumps set a part of a bad ping apart.
            findRuns(2 * LEAST_HEIGHT);
            for (int run = 0; run < runs.count(); run++) {
                collect(run);
                decide(swath, isOffSeabed());
            }
        } else {
            findRuns(JUMP);
            for (int run = runs.next(); run >= 0; run = runs.next()) {
                judge(swath, run);
            }
        }
    }

    private void findRuns(float least) {
        runs.reset(ping.count);
        for (int i = ping.nextStep(0, JUMP); i < ping.count; i = ping.nextStep(i, JUMP)) {
            float jump = neighbours.jump(i);
            if (Math.abs(jump) > least) {
                runs.split(i, jump);
            }
        }
    }

    private void judge(Swath swath, int run) {
        float height = runs.height(run);
        float jump = Math.abs(height);
        if (runs.standsOut(run) && runs.end(run) - runs.start(run) > 1) {
            // Scatter may have lessened one of the two jumps, so the other counts a little too.
            jump += Math.min(jump / 2, (runs.greaterJump(run) - jump) / 4);
        }
        if (jump <= LEAST_HEIGHT || jump * ping.range(runs.start(run)) <= LEAST_METRES) {
            return;
        }
        collect(run);
        // A wide run is more likely the seabed than a burst, and gets the lenient test alone.
        boolean narrow = runs.standsOut(run) && size < ping.count / 4;
        if (size == 0 || !((narrow && isDisplaced(height)) || isOffSeabed())) {
            return;
        }
        scatter.measure(neighbours, runs.start(run), runs.end(run), decided);
        // Drift is no excuse where the neighbours agree. A run at an end of the swath has only one jump to show.
        float drift = size == 1 ? 0 : Math.min(DRIFTS * scatter.drift, disagreement()) * (runs.isAtEnd(run) ? 2 : 1);
        if (jump > Math.max(LEAST_HEIGHT + scatter.noise + drift, NOISES * scatter.noise)) {
            boolean hole = runs.standsOut(run) && height > 0;
            objects.set(members, size, decided);
            decide(swath, hole || !objects.isSeen(Math.abs(height), runs.greaterJump(run), scatter.drift));
            runs.remove(run, JUMP);
        }
    }

    private void collect(int run) {
        size = 0;
        for (int i = runs.start(run); i < runs.end(run); i++) {
            members[size] = i;
            size += decided[i] ? 0 : 1;
        }
    }

    private void decide(Swath swath, boolean reject) {
        for (int n = 0; n < size; n++) {
            decided[members[n]] = true;
            if (reject) {
                swath.reject(ping.slot[members[n]], Rejection.AUTO);
            }
        }
    }

    /** The mean span of the neighbours' depths in the run's beams. */
    private float disagreement() {
        float sum = 0;
        for (int n = 0; n < size; n++) {
            sum += neighbours.span(members[n]);
        }
        return sum / size;
    }

    /** Whether most of the run, judged by a sample, fails the lenient test. */
    private boolean isOffSeabed() {
        int samples = Math.min(size, RUN_SAMPLES);
        int off = 0;
        for (int n = 0; n < samples && 2 * (n - off) < samples; n++) {
            off += neighbours.isOnSeabed(members[Neighbours.sample(n, samples, size)]) ? 0 : 1;
        }
        return 2 * off > samples;
    }

    /**
     * The strict test, beam for beam: whether too few neighbours repeat the run, and it is the run that lies off their
     * depths and not the soundings beside it.
     */
    private boolean isDisplaced(float height) {
        float tolerance = size == 1 ? SAME_SOUNDING : Math.max(2 * SAME_SOUNDING, SAME_RUN * Math.abs(height));
        int repeating = 0;
        int displaced = 0;
        for (int k = 0; k < neighbours.count(); k++) {
            int alike = 0;
            for (int n = 0; n < size; n++) {
                float deeper = neighbours.deeper(k, members[n]);
                alike += Math.abs(deeper) <= tolerance ? 1 : 0;
                displaced += deeper / height > DISPLACED ? 1 : 0;
            }
            repeating += 2 * alike > size && !neighbours.isDisplacedBy(k, height) ? 1 : 0;
        }
        return repeating < neighbours.quorum() && (size == 1 || 2 * displaced >= size * neighbours.count());
    }
}
