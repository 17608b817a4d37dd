package dev.multibeam.georef;

import java.util.List;
import java.util.Optional;

/**
 * The projection identifiers of the 7k specification's appendix B.
 *
 * @param proj PROJ's name for the method; empty when the record cannot define it
 * @param missing the parameters that the record has no field for
 */
record GeodesyMethod(int identifier, String title, String proj, String missing) {
    private static final String PARALLELS = "the two standard parallels are";

    private static final List<GeodesyMethod> ALL = List.of(
            defined(0, "UTM", "tmerc"),
            lacking(1, "Albers Equal-Area Conic", PARALLELS),
            defined(2, "Azimuthal Equal Area", "laea"),
            defined(3, "Azimuthal Equidistant", "aeqd"),
            defined(4, "Bonne", "bonne"),
            defined(5, "Cassini", "cass"),
            defined(6, "Double Stereographic", "sterea"),
            defined(7, "Equal-Area Cylindrical", "cea"),
            lacking(8, "Equidistant Conic", PARALLELS),
            defined(9, "Equidistant Cylindrical", "eqc"),
            defined(10, "European Stereographic", "sterea"),
            defined(11, "Gnomonic", "gnom"),
            lacking(12, "Oblique Mercator", "the azimuth and the skew angle are"),
            lacking(13, "Hotine", "the azimuth of the centre line is"),
            defined(14, "EOV", "somerc"),
            defined(15, "EOV", "somerc"),
            lacking(16, "IMW Polyconic", "the sheet's two bounding parallels are"),
            defined(17, "Lambert Conformal Conic (1 parallel)", "lcc"),
            lacking(18, "Lambert Conformal Conic (2 parallel)", PARALLELS),
            defined(19, "Mercator", "merc"),
            defined(20, "Miller Cylindrical", "mill"),
            defined(21, "Mollweide", "moll"),
            defined(22, "Orthographic", "ortho"),
            defined(23, "Polar Azimuthal", "laea"),
            defined(24, "Equal Area", "laea"),
            defined(25, "Polar Azimuthal Equidistant", "aeqd"),
            defined(26, "Polar Stereographic", "stere"),
            defined(27, "Polyconic", "poly"),
            defined(28, "Robinson", "robin"),
            defined(29, "Sinusoidal", "sinu"),
            lacking(30, "Space Oblique Mercator", "the satellite's orbit and path are"),
            defined(31, "Stereographic", "stere"),
            defined(32, "Stereographic 70", "sterea"),
            defined(33, "Transverse Mercator", "tmerc"),
            lacking(34, "Two-Point Fit", "the two control points are"),
            defined(35, "Van der Grinten", "vandg"));

    static GeodesyMethod of(int identifier) {
        if (identifier < 0 || identifier >= ALL.size()) {
            throw new IllegalArgumentException("the projection identifier " + identifier + " is unknown");
        }
        return ALL.get(identifier);
    }

    /** The method that a grid's name settles. */
    static Optional<GeodesyMethod> named(String gridName) {
        String letters = GeodesyDatum.letters(gridName);
        if (letters.contains("UTM") || letters.startsWith("UNIVERSALTRANSVERSEMERCATOR")) {
            return Optional.of(of(0));
        }
        if (letters.matches("(TM|GK|GAUSSKRUE?GER|TRANSVERSEMERCATOR)(ZONE)?\\d*")) {
            return Optional.of(of(33));
        }
        return ALL.stream()
                .filter(method -> GeodesyDatum.letters(method.title).equals(letters))
                .findFirst();
    }

    private static GeodesyMethod defined(int identifier, String title, String proj) {
        return new GeodesyMethod(identifier, title, proj, "");
    }

    private static GeodesyMethod lacking(int identifier, String title, String missing) {
        return new GeodesyMethod(identifier, title, "", missing);
    }
}
