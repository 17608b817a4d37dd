package dev.multibeam.app.picture;

/** How each coverage, and the water column, is coloured and labelled. */
enum Theme {
    BATHYMETRY("Depth", "m", ColourRamp.SEABED),
    SHOALEST("Shoalest depth", "m", ColourRamp.SEABED),
    DEVIATION("Deviation", "m", ColourRamp.AMOUNT),
    DENSITY("Density", "soundings per cell", ColourRamp.AMOUNT),
    BACKSCATTER("Backscatter", "dB", ColourRamp.GREY),
    MOSAIC("Backscatter", "dB", ColourRamp.GREY),
    WATER_COLUMN("Amplitude", "dB", ColourRamp.ECHO);

    final String quantity;
    final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // A ramp never changes or shares its array.
    final ColourRamp ramp;

    Theme(String quantity, String unit, ColourRamp ramp) {
        this.quantity = quantity;
        this.unit = unit;
        this.ramp = ramp;
    }

    static Theme of(String coverage) {
        for (Theme theme : values()) {
            if (theme.name().equalsIgnoreCase(coverage)) {
                return theme;
            }
        }
        throw new IllegalArgumentException("no coverage is called " + coverage);
    }

    /** Elevations are hill shaded, and labelled as depths. */
    boolean isElevation() {
        return this == BATHYMETRY || this == SHOALEST;
    }

    /** A value as the legend shows it. */
    double shown(double value) {
        return isElevation() ? -value : value;
    }
}
