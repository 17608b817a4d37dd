package dev.multibeam.format.kongsberg;

import dev.multibeam.model.LeverArm;
import java.util.List;

/** Where the EM 2040 family's arrays lie in their housings, from the point that the installation parameters give. */
record ArrayOffsets(List<LeverArm> transmit, LeverArm receive) {

    /** @param configuration the STC installation parameter */
    static ArrayOffsets of(int model, int configuration) {
        if (model == 2045) {
            // The appendix puts the receiver's 45.5 mm aft. Recorded soundings match to 2 mm only if it is to port.
            return new ArrayOffsets(List.of(millimetres(3.8, 40, -6)), millimetres(0, -45.5, -6));
        }
        if (model != 2040) {
            return new ArrayOffsets(List.of(LeverArm.ZERO), LeverArm.ZERO);
        }
        return switch (configuration) {
            case 5 -> new ArrayOffsets(three(2, 104.2, -14.9, 0), millimetres(204, 0, -31.5)); // EM 2040P
            case 6 -> new ArrayOffsets(three(0, 104.2, -45.4, 0), millimetres(202, 0, -61.9)); // EM 2040M
            case 9 -> new ArrayOffsets(three(0, 98.78, -33.43, 0), millimetres(221.5, 0, -42.48)); // EM 2040M, 1500 m
            default -> new ArrayOffsets(three(0, 55.4, -12, 13.15), millimetres(11, 0, -6));
        };
    }

    /** The port, centre and starboard arrays. */
    private static List<LeverArm> three(double forward, double side, double sideDown, double centreStarboard) {
        return List.of(
                millimetres(forward, -side, sideDown),
                millimetres(forward, centreStarboard, -6),
                millimetres(forward, side, sideDown));
    }

    private static LeverArm millimetres(double forward, double starboard, double down) {
        return new LeverArm(forward / 1000, starboard / 1000, down / 1000);
    }
}
