package dev.multibeam.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the position records themselves say about their coordinates.
 *
 * @param grid easting and northing, not longitude and latitude
 * @param utmZone 1 to 60, or 0 when none is given
 * @param centralMeridian degrees, of a UTM-like grid that is not on a zone's meridian; else NaN
 */
public record PositionFrame(boolean grid, int utmZone, Hemisphere hemisphere, double centralMeridian) {
    public static final PositionFrame GEOGRAPHIC = new PositionFrame(false, 0, Hemisphere.UNKNOWN, Double.NaN);

    /** A grid of which at most the UTM zone is known. */
    public static PositionFrame grid(int utmZone) {
        return new PositionFrame(true, utmZone >= 1 && utmZone <= 60 ? utmZone : 0, Hemisphere.UNKNOWN, Double.NaN);
    }

    /** Decides the false northing of a UTM zone. */
    public enum Hemisphere {
        UNKNOWN,
        NORTH,
        SOUTH
    }

    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PositionFrame that
                && grid == that.grid
                && utmZone == that.utmZone
                && hemisphere == that.hemisphere
                && Double.compare(centralMeridian, that.centralMeridian) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(grid, utmZone, hemisphere, centralMeridian);
    }
}
