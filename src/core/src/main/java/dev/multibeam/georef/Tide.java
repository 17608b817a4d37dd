package dev.multibeam.georef;

import dev.multibeam.model.Series;

/**
 * The water level above the chart datum.
 *
 * @param hold seconds for which the first and the last value still count
 */
public record Tide(Series heights, double hold) {
    /** Seconds from the nearest value beyond which a straight line no longer follows a tide. */
    private static final double LONGEST_INTERPOLATION = 45 * 60;

    private static final double LONGEST_SILENT_HOLD = 60;

    boolean covers(long time) {
        return heights.spans(time) || heights.secondsToNearest(time) <= hold;
    }

    boolean isDoubtful(long time) {
        return heights.secondsToNearest(time) > (heights.spans(time) ? LONGEST_INTERPOLATION : LONGEST_SILENT_HOLD);
    }
}
