package dev.multibeam.georef;

/** The units of grid coordinates, in the order of the Geodesy record's codes. */
enum GridUnit {
    METRE("m", 1),
    FOOT("ft", 0.3048),
    YARD("yd", 0.9144),
    US_FOOT("us-ft", 1200 / 3937.0),
    KILOMETRE("km", 1000),
    MILE("mi", 1609.344),
    US_MILE("us-mi", 5280 * 1200 / 3937.0),
    NAUTICAL_MILE("kmi", 1852),
    CHAIN("ch", 20.1168),
    LINK("link", 0.201168);

    private final String projName;
    private final double metres;

    GridUnit(String projName, double metres) {
        this.projName = projName;
        this.metres = metres;
    }

    static GridUnit named(String projName) {
        for (GridUnit unit : values()) {
            if (unit.projName.equals(projName)) {
                return unit;
            }
        }
        throw new IllegalArgumentException("the unit " + projName + " is unknown; give +to_meter");
    }

    double metres() {
        return metres;
    }
}
