package dev.multibeam.clean;

import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import java.util.Arrays;

/** A copy of the valid soundings of a placed ping, which stays as it is while that ping is cleaned. Reusable; belongs to one thread. */
final class PingProfile {
    /** Beam numbers beyond this come only from damage. */
    private static final int MOST_BEAMS = 1 << 14;

    int count;

    /** Index into the swath's arrays. */
    int[] slot = new int[0];

    int[] beam = new int[0];

    /** Metres to starboard of the position fix. */
    float[] across = new float[0];

    float[] depth = new float[0];

    /** In the file's ping table. */
    int row;

    /** Of the position fix. */
    double longitude;

    double latitude;

    /** Radians. */
    double heading;

    /** Where the transducer was, in the terms of {@link #across} and {@link #depth}. */
    float transducerAcross;

    float transducerDepth;

    /** By beam number, the index of its sounding, or else of the nearest before it. */
    private int[] byBeam = new int[0];

    private int beams;

    /** For each sounding, its {@link #depthStep} and {@link #rangeStep} from the one before; NaN in the first until needed. */
    private float[] depthSteps = new float[0];

    private float[] rangeSteps = new float[0];

    void copy(Swath swath, int ofRow) {
        Ping ping = swath.ping;
        if (slot.length < ping.count) {
            slot = new int[ping.count];
            beam = new int[ping.count];
            across = new float[ping.count];
            depth = new float[ping.count];
            depthSteps = new float[ping.count];
            rangeSteps = new float[ping.count];
        }
        // Points that come on a grid have no place in the vessel's frame.
        int detections = ping.form == Ping.Form.GRID ? 0 : Math.min(ping.count, MOST_BEAMS);
        int valid = 0;
        int numbered = 0;
        for (int i = 0; i < detections; i++) {
            int number = ping.beam[i];
            if (ping.status[i] == Ping.VALID && number < MOST_BEAMS) {
                slot[valid] = i;
                beam[valid] = number;
                across[valid] = (float) ping.across[i];
                depth[valid] = (float) ping.depth[i];
                if (number != numbered || number >= byBeam.length) {
                    skipBeams(numbered, number, Math.max(0, valid - 1));
                }
                byBeam[number] = valid++;
                numbered = Math.max(numbered, number + 1);
            }
        }
        count = valid;
        beams = numbered;
        Arrays.fill(depthSteps, 0, count, Float.NaN);
        row = ofRow;
        longitude = swath.vesselLongitude;
        latitude = swath.vesselLatitude;
        heading = swath.heading;
        transducerAcross = count == 0 ? 0 : (float) (ping.across[0] - swath.fromTransducerAcross(0));
        transducerDepth = count == 0 ? 0 : (float) (ping.depth[0] - swath.fromTransducerDown(0));
    }

    /** Makes room for a beam number, and lets a sounding stand in for the empty beams before it. */
    private void skipBeams(int from, int number, int standIn) {
        if (number >= byBeam.length) {
            byBeam = Arrays.copyOf(byBeam, 2 * number + 1);
        }
        Arrays.fill(byBeam, Math.min(from, number), number, standIn);
    }

    /** The index of the sounding of a beam, or of one near it. There must be a sounding. */
    int near(int number) {
        return byBeam[Math.min(number, beams - 1)];
    }

    /**
     * The next sounding after one whose step in depth, or change of step, exceeds a share; {@link #count} if there is none.
     * The change counts because on a slope a jump can cancel the step. Nearly all soundings need no other test.
     */
    int nextStep(int after, float share) {
        float before = after == 0 ? 0 : depth[after] - depth[after - 1];
        for (int i = after + 1; i < count; i++) {
            float step = depth[i] - depth[i - 1];
            float limit = share * (depth[i] - transducerDepth);
            if (Math.abs(step) > limit || Math.abs(step - before) > limit) {
                return i;
            }
            before = step;
        }
        return count;
    }

    /** Metres from the transducer in the plane of the swath. */
    float range(int i) {
        float aside = across[i] - transducerAcross;
        float down = depth[i] - transducerDepth;
        return (float) Math.sqrt(aside * aside + down * down);
    }

    /**
     * The length of which a difference in depth is taken as a share: the depth below the transducer, so that an error in
     * range is the same share of both. It is bounded for beams near the horizontal.
     */
    float scale(int i) {
        float down = Math.abs(depth[i] - transducerDepth);
        float least = 0.1f * Math.abs(across[i] - transducerAcross) + 0.01f;
        return down > least ? down : least;
    }

    /** By what share a sounding lies deeper than the one before it. */
    float depthStep(int i) {
        if (Float.isNaN(depthSteps[i])) {
            measureSteps(i);
        }
        return depthSteps[i];
    }

    /** By what share a sounding lies further away than the one before it. */
    float rangeStep(int i) {
        if (Float.isNaN(depthSteps[i])) {
            measureSteps(i);
        }
        return rangeSteps[i];
    }

    private void measureSteps(int i) {
        float before = range(i - 1);
        float after = range(i);
        rangeSteps[i] = 2 * (after - before) / (after + before + 0.01f);
        depthSteps[i] = 2 * (depth[i] - depth[i - 1]) / (scale(i - 1) + scale(i));
    }
}
