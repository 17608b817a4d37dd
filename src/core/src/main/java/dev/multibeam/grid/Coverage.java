package dev.multibeam.grid;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * The coverages. The readers, the command line, the charts, the embedded server and the GeoServer styles all follow
 * this list. A new one goes at the end, and into docs/layers.md.
 */
@SuppressWarnings("ImmutableEnumChecker") // The scales and the functions are immutable.
public enum Coverage {
    BATHYMETRY(
            "m",
            "Mean elevation, negative under water",
            ColourScale.elevation("Depth"),
            Accumulator.Kind.SOUNDINGS,
            (tile, i) -> -tile.field(i, Tile.MEAN_DEPTH)),
    SHOALEST(
            "m",
            "Highest elevation, negative under water",
            ColourScale.elevation("Shoalest depth"),
            Accumulator.Kind.SOUNDINGS,
            (tile, i) -> -tile.field(i, Tile.LEAST_DEPTH)),
    DEVIATION(
            "m",
            "Standard deviation of the depths",
            ColourScale.amount("Deviation", 0.0, 0.05, 0.1, 0.25, 0.5, 2.0, 10.0),
            Accumulator.Kind.SOUNDINGS,
            (tile, i) -> (float) Math.sqrt(tile.field(i, Tile.VARIANCE))),
    DENSITY(
            "",
            "Number of soundings in the cell",
            ColourScale.density("Density", 1.0, 3.0, 10.0, 30.0, 100.0, 1000.0, 10_000.0),
            Accumulator.Kind.SOUNDINGS,
            (tile, i) -> tile.field(i, Tile.COUNT)),
    BACKSCATTER(
            "dB",
            "Mean backscatter, averaged in linear intensity",
            ColourScale.backscatter(),
            Accumulator.Kind.SOUNDINGS,
            Tile::decibels),
    MOSAIC(
            "dB",
            "Backscatter mosaic of the seabed image samples, with the dependence on the angle removed",
            ColourScale.backscatter(),
            Accumulator.Kind.MOSAIC,
            Tile::decibels),
    SEAMLESS(
            "m",
            "Elevation at the finest resolution that the soundings of each place support, negative under water",
            ColourScale.elevation("Depth"),
            Accumulator.Kind.SEAMLESS,
            (tile, i) -> -tile.field(i, Tile.MEAN_DEPTH)),
    CUBE(
            "m",
            "Elevation of CUBE's hypothesis with the most soundings, negative under water",
            ColourScale.elevation("CUBE depth"),
            Accumulator.Kind.CUBE,
            (tile, i) -> -tile.field(i, Tile.MEAN_DEPTH)),
    UNCERTAINTY(
            "m",
            "Vertical uncertainty of the CUBE surface at 95% confidence",
            ColourScale.amount("95% uncertainty", 0.0, 0.1, 0.25, 0.5, 1.0, 3.0, 20.0),
            Accumulator.Kind.CUBE,
            (tile, i) -> tile.field(i, CubeAccumulator.UNCERTAINTY)),
    HYPOTHESES(
            "",
            "Number of competing depths that CUBE found",
            ColourScale.amount("Hypotheses", 1.0, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0),
            Accumulator.Kind.CUBE,
            (tile, i) -> tile.field(i, CubeAccumulator.HYPOTHESES));

    final Accumulator.Kind accumulator;
    final CellValue value;
    private final String unit;
    private final String description;
    private final ColourScale scale;

    /** Reads the coverage's value from the cell at index {@code i} of a tile; NaN for none. */
    interface CellValue {
        float of(Tile tile, int i);
    }

    Coverage(String unit, String description, ColourScale scale, Accumulator.Kind accumulator, CellValue value) {
        this.unit = unit;
        this.description = description;
        this.scale = scale;
        this.accumulator = accumulator;
        this.value = value;
    }

    /** The name that layers and the command line use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Empty for a count. */
    public String unit() {
        return unit;
    }

    public String description() {
        return description;
    }

    public ColourScale scale() {
        return scale;
    }

    /** Whether its values depend on the vertical reference. */
    public boolean isElevation() {
        return scale.kind() == ColourScale.Kind.ELEVATION;
    }

    /** Whether its values depend on the soundings' uncertainties and on the order of survey. */
    public boolean isFromCube() {
        return accumulator == Accumulator.Kind.CUBE;
    }

    public static Optional<Coverage> of(String id) {
        return Arrays.stream(values())
                .filter(coverage -> coverage.id().equalsIgnoreCase(id))
                .findFirst();
    }

    /** Whether it follows from the sums of the soundings in each cell. */
    public boolean isFromSums() {
        return accumulator == Accumulator.Kind.SOUNDINGS;
    }
}
