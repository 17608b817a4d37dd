package dev.multibeam.app.simulate;

import static dev.multibeam.app.simulate.Shapes.step;
import static dev.multibeam.app.simulate.Shapes.wave;

/** The invented seabed. All but the wreck goes on for ever, so a survey of any size finds relief. */
final class Seabed {
    /** No part of the seabed or the wreck is shoaler. */
    static final double LEAST_DEPTH = 14;

    private static final double CHANNEL_SPACING = 700;
    private static final double CHANNEL_DEPTH = 3.2;
    private static final double SAND_WAVE_HEIGHT = 1.7;
    /** The share of a sand wave's length that its gentle, upstream side takes. */
    private static final double STOSS = 0.68;

    private static final double SAND_DECIBELS = -24;
    private static final double GRAVEL_DECIBELS = -16;
    private static final double MUD_DECIBELS = -34;
    private static final double STEEL_DECIBELS = -8;

    private Seabed() {}

    /** Metres below the water level. */
    static double depth(double east, double north) {
        double offAxis = offChannelAxis(east, north);
        double sand = sandCover(east, north, offAxis);
        double depth = 23.2 + 1.5 * wave(east * (1 / 1300.0) - north * (1 / 1100.0));
        depth += CHANNEL_DEPTH * (0.75 * step(30, 7, Math.abs(offAxis)) + 0.25 * step(48, 0, Math.abs(offAxis)));
        // The flow deepens the channel on the outside of each bend.
        double bend = wave(meanderTurns(east));
        depth += (0.4 + 0.8 * bend * bend) * Shapes.mound(0, (offAxis - 8 * bend) * (1 / 13.0));
        if (sand > 0) {
            double phase = sandWavePhase(east, north);
            double height = SAND_WAVE_HEIGHT * (0.75 + 0.25 * wave(north * (1 / 170.0) + east * (1 / 230.0)));
            double megaripples = 0.06 * wave(5 * phase + north * (1 / 37.0));
            depth -= sand * (height * (crest(phase) - 0.4) + megaripples);
        }
        return Wreck.isNear(east, north) ? Wreck.depth(east, north, depth) : depth;
    }

    /** In dB: mud in the channel, gravel where the sand is thin or scoured away, and steel. */
    static double backscatter(double east, double north) {
        double offAxis = offChannelAxis(east, north);
        double sand = sandCover(east, north, offAxis) * (0.55 + 0.45 * step(0, 0.4, crest(sandWavePhase(east, north))));
        double decibels = mix(mix(GRAVEL_DECIBELS, SAND_DECIBELS, sand), MUD_DECIBELS, step(24, 10, Math.abs(offAxis)));
        return Wreck.isNear(east, north) ? mix(decibels, STEEL_DECIBELS, Wreck.hull(east, north)) : decibels;
    }

    /** Roughly the distance from the nearest channel's axis, positive on its north side. */
    private static double offChannelAxis(double east, double north) {
        double turns = meanderTurns(east);
        double off = north + 38 - 0.22 * east - 36 * wave(turns);
        off -= CHANNEL_SPACING * Math.rint(off * (1 / CHANNEL_SPACING));
        // Without this the channel would be pinched where it runs aslant.
        double slope = 0.22 + 0.9 * wave(turns + 0.25);
        return off / Math.sqrt(1 + slope * slope);
    }

    private static double meanderTurns(double east) {
        return east * (1 / 250.0) + 0.1;
    }

    /** From 0 to 1. The current sweeps the channel's banks and the ground round the wreck bare. */
    private static double sandCover(double east, double north, double offAxis) {
        return step(18, 55, Math.abs(offAxis)) * (1 - Wreck.clearing(east, north));
    }

    /** Counts sand waves along the current. Their crests are sinuous. */
    private static double sandWavePhase(double east, double north) {
        return (east + 0.3 * north) * (1 / 34.0)
                + 0.3 * wave(north * (1 / 130.0) + east * (1 / 310.0))
                + 0.1 * wave(north * (1 / 47.0) - east * (1 / 120.0));
    }

    /** From 0 in the trough to 1 on the crest, which is sharp. */
    private static double crest(double phase) {
        double along = phase - Math.floor(phase);
        double rise = along < STOSS ? along * (1 / STOSS) : (1 - along) * (1 / (1 - STOSS));
        return rise * rise * (2 - rise);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }
}
