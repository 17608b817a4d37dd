package dev.multibeam.model;

/** Arithmetic on longitudes, in degrees. */
public final class Longitudes {
    private Longitudes() {}

    /** The same meridian within -180 to 180. A value already there is returned bit for bit. */
    public static double wrap(double longitude) {
        return Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.rint(longitude / 360);
    }

    /** The same meridian within 180° of {@code centre}, so that a survey across the antimeridian stays in one piece. */
    public static double near(double longitude, double centre) {
        double apart = longitude - centre;
        return Math.abs(apart) <= 180 ? longitude : longitude - 360 * Math.rint(apart / 360);
    }
}
