package dev.multibeam.model;

/**
 * A survey's ellipsoid, datum shift and map grid, as a 7k Geodesy record (1011) states them. The codes are the
 * record's own, and the values are as stored, because their units depend on other fields.
 *
 * @param semiMajorAxis metres
 * @param method 0 Molodensky, 1 Bursa-Wolf, 2 DMA MRE, 3 NADCON, 4 HPGN, 5 NTv2
 * @param shift metres, from this datum to WGS 84
 * @param rotation radians, whichever unit the file used
 * @param scale as stored; the record does not state its unit
 * @param distanceUnit of grid positions: 0 m, 1 ft, 2 yd, 3 US ft, 4 km, 5 mile, 6 US mile, 7 nautical mile, 8 chain,
 *     9 link
 * @param angleUnit of the two origin angles: 0 radian, 1 degree, 2 degrees-minutes-seconds, 3 grad, 4 arc second
 * @param falseEasting metres, whatever the distance unit
 * @param falseNorthing metres, whatever the distance unit
 * @param projection -2 custom, -1 not used, 0 UTM, 1 to 35 the other reserved identifiers
 */
public record Geodesy(
        String ellipsoidName,
        double semiMajorAxis,
        double inverseFlattening,
        String datumName,
        int method,
        int parameterCount,
        Xyz shift,
        Xyz rotation,
        double scale,
        String gridName,
        int distanceUnit,
        int angleUnit,
        double latitudeOfOrigin,
        double centralMeridian,
        double falseEasting,
        double falseNorthing,
        double scaleFactor,
        int projection) {

    /** Components along the Earth-centred axes. */
    public record Xyz(double x, double y, double z) {}
}
