package dev.multibeam.grid;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a grid's cells can show. Each value is over all soundings or samples in the cell, at every level of the pyramid. */
public enum Coverage {
    BATHYMETRY("m", "Mean elevation, negative under water"),
    SHOALEST("m", "Highest elevation, negative under water"),
    DEVIATION("m", "Standard deviation of the depths"),
    DENSITY("", "Number of soundings in the cell"),
    BACKSCATTER("dB", "Mean backscatter, averaged in linear intensity"),
    MOSAIC("dB", "Backscatter mosaic of the seabed image samples, with the dependence on the angle removed");

    private final String unit;
    private final String description;

    Coverage(String unit, String description) {
        this.unit = unit;
        this.description = description;
    }

    /** The name that layers and the command line use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String unit() {
        return unit;
    }

    public String description() {
        return description;
    }

    /** Whether its values depend on the vertical reference. */
    public boolean isElevation() {
        return this == BATHYMETRY || this == SHOALEST;
    }

    public static Optional<Coverage> of(String id) {
        return Arrays.stream(values())
                .filter(coverage -> coverage.id().equalsIgnoreCase(id))
                .findFirst();
    }
}
