package dev.multibeam.grid;

import dev.multibeam.format.Levels;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.SeabedImage;

/**
 * The seabed under one ping: the line through its valid soundings, on which the samples of its seabed image lie at their
 * range. Each sounding owns the line half way to its neighbours. Refilled for each ping, so it belongs to one thread.
 */
final class SeabedProfile {
    /** Neighbours further apart than this many beams have seabed between them that was not measured. */
    private static final int WIDEST_GAP = 4;

    /** The slope is taken over this share of the swath, so that the soundings' noise does not tilt it. */
    private static final int SLOPE_SHARE = 32;

    int count;

    /** For each sounding, its index in the swath. */
    int[] slot = new int[0];

    private Swath swath = new Swath();
    private SeabedImage image = new SeabedImage();

    /** Metres from the transducer. */
    private double[] across = new double[0];

    private double[] down = new double[0];
    private double[] range = new double[0];

    void set(Swath newSwath, SeabedImage newImage) {
        swath = newSwath;
        image = newImage;
        Ping ping = swath.ping;
        if (slot.length < ping.count) {
            slot = new int[ping.count];
            across = new double[ping.count];
            down = new double[ping.count];
            range = new double[ping.count];
        }
        count = 0;
        for (int i = 0; i < ping.count && ping.form != Ping.Form.GRID; i++) {
            if (ping.status[i] == Ping.VALID) {
                across[count] = swath.fromTransducerAcross(i);
                down[count] = swath.fromTransducerDown(i);
                range[count] = Math.sqrt(across[count] * across[count] + down[count] * down[count]);
                slot[count++] = i;
            }
        }
    }

    /** The sounding on one side (-1 or 1) with which this one shares seabed; itself if there is none. */
    int neighbour(int sounding, int side) {
        int other = sounding + side;
        if (other < 0 || other >= count) {
            return sounding;
        }
        int[] beam = swath.ping.beam;
        boolean joined = Math.abs(beam[slot[other]] - beam[slot[sounding]]) <= WIDEST_GAP
                && Math.abs(across[other] - across[sounding]) <= Math.min(range[other], range[sounding]);
        return joined ? other : sounding;
    }

    /** Degrees of the ray from the vertical, positive to starboard. */
    float beamAngle(int sounding) {
        return Swath.degreesFromVertical(across[sounding], down[sounding]);
    }

    /** Degrees between the ray and the seabed's normal across the track, positive where the ray leans to starboard. */
    float incidence(int sounding) {
        int reach = Math.max(1, count / SLOPE_SHARE / 2);
        int from = Math.max(0, sounding - reach);
        int to = Math.min(count - 1, sounding + reach);
        double run = across[to] - across[from];
        double drop = run < 0 ? down[from] - down[to] : down[to] - down[from];
        run = run == 0 && drop == 0 ? 1 : Math.abs(run);
        return Swath.degreesFromVertical(
                across[sounding] * run + down[sounding] * drop, down[sounding] * run - across[sounding] * drop);
    }

    boolean hasSamples(int sounding) {
        return image.has(swath.ping.beam[slot[sounding]]);
    }

    /** The linear intensity that the sounding itself carries; NaN when there is none. */
    double beamIntensity(int sounding) {
        return Levels.intensity(swath.ping.backscatter[slot[sounding]]);
    }

    /** How far beyond the anchor of a sounding's samples a point lies that is some share of the way to another. */
    double rangeAt(int sounding, int other, double share) {
        double y = across[sounding] + share * (across[other] - across[sounding]);
        double z = down[sounding] + share * (down[other] - down[sounding]);
        return image.groundRange ? Math.abs(y) : Math.sqrt(y * y + z * z) - range[sounding];
    }

    /** The mean linear intensity of a sounding's samples between two values of {@link #rangeAt}; NaN if there is none. */
    double sampled(int sounding, double oneRange, double otherRange) {
        return image.mean(
                swath.ping.beam[slot[sounding]], Math.min(oneRange, otherRange), Math.max(oneRange, otherRange));
    }

    /** As {@link #sampled}, over all the seabed that the sounding owns. */
    double sampled(int sounding) {
        return sampled(
                sounding,
                rangeAt(sounding, neighbour(sounding, -1), 0.5),
                rangeAt(sounding, neighbour(sounding, 1), 0.5));
    }
}
