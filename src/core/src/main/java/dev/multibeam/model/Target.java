package dev.multibeam.model;

/**
 * Something the sonar reported apart from the seabed.
 *
 * @param depth below the water level; NaN when not given
 */
public record Target(long time, String kind, double depth, Place place) {

    /** Where the target is. */
    public sealed interface Place {}

    /** Longitude and latitude, or easting and northing on the file's grid. */
    public record Absolute(boolean grid, double x, double y) implements Place {}

    /**
     * Metres from the position fix at the target's time.
     *
     * @param heading the direction of {@code along}; NaN for the vessel's heading at that time
     */
    public record Relative(double along, double across, double heading) implements Place {}
}
