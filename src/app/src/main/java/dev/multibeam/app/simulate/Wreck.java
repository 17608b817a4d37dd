package dev.multibeam.app.simulate;

import static dev.multibeam.app.simulate.Shapes.mound;
import static dev.multibeam.app.simulate.Shapes.step;

/**
 * A coaster that sits upright in its scour, with a forecastle, two open holds, and the bridge and funnel aft. Its
 * sides are steep but not sheer, so every place has one depth.
 */
final class Wreck {
    private static final double EAST = -62;
    private static final double NORTH = 42;
    /** The bow points east-north-east. */
    private static final double BOW_EAST = 0.906_307_787;

    private static final double BOW_NORTH = 0.422_618_262;
    private static final double HALF_LENGTH = 38;
    private static final double HALF_BEAM = 6.5;
    private static final double DECK_DEPTH = 19.8;
    /** Neither the hull nor its scour reaches further from the wreck's middle. */
    private static final double REACH = 75;

    private Wreck() {}

    static boolean isNear(double east, double north) {
        return (east - EAST) * (east - EAST) + (north - NORTH) * (north - NORTH) < REACH * REACH;
    }

    /** Whether the hull may stand within {@code distance} of a place. */
    static boolean isWithin(double distance, double east, double north) {
        return Math.abs(forward(east, north)) < HALF_LENGTH + distance
                && Math.abs(starboard(east, north)) < HALF_BEAM + distance;
    }

    /** 1 where the wreck has stopped the sand waves, falling to 0 around it. */
    static double clearing(double east, double north) {
        return step(0, 0.5, mound(forward(east, north) * (1 / 74.0), starboard(east, north) * (1 / 40.0)));
    }

    /** 1 on the hull, 0 off it. */
    static double hull(double east, double north) {
        double x = forward(east, north);
        double bow = x > 18 ? (x - 18) / (HALF_LENGTH - 18) : 0;
        double stern = x < -30 ? (-30 - x) / (HALF_LENGTH - 30) : 0;
        double halfWidth = HALF_BEAM * (1 - bow * bow - stern * stern * stern * stern);
        return step(0, 1, halfWidth - Math.abs(starboard(east, north)));
    }

    /** The depth with the wreck and its scour, given the depth without them. */
    static double depth(double east, double north, double undisturbed) {
        double x = forward(east, north);
        double y = starboard(east, north);
        double ground = undisturbed
                + 2.4 * mound((x - 40) / 26, (y - 4) / 14)
                + 1.7 * mound((x + 38) / 20, (y - 3) / 13)
                + 1.1 * mound(x / 52, (y + 3) / 14)
                - 0.9 * mound((x - 4) / 36, (y - 15) / 9);
        double hull = hull(east, north);
        return hull == 0 ? ground : ground + hull * (DECK_DEPTH - heightAboveDeck(x, y) - ground);
    }

    private static double heightAboveDeck(double x, double y) {
        double list = -0.07 * y;
        double forecastle = 1.3 * step(25, 26, x);
        double holds = -2.2 * (box(x - 15, y, 7.5, 3.8) + box(x + 4, y, 8.5, 3.8));
        double bridge = 2.6 * box(x + 24, y, 7, 4.6);
        double funnel = 2 * step(0, 0.4, mound((x + 26) / 2.4, y / 2));
        return list + forecastle + holds + bridge + funnel;
    }

    private static double box(double x, double y, double halfLength, double halfWidth) {
        return step(0, 0.8, halfLength - Math.abs(x)) * step(0, 0.8, halfWidth - Math.abs(y));
    }

    private static double forward(double east, double north) {
        return (east - EAST) * BOW_EAST + (north - NORTH) * BOW_NORTH;
    }

    private static double starboard(double east, double north) {
        return (east - EAST) * BOW_NORTH - (north - NORTH) * BOW_EAST;
    }
}
