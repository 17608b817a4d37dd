package dev.multibeam.model;

import java.util.List;
import java.util.function.BinaryOperator;

/**
 * The platform's attitude and vertical movement. Any series may be empty.
 *
 * @param depth of an underwater vehicle's reference point below the water level
 */
public record Motion(Series roll, Series pitch, Series heave, Series heading, Series depth) {
    public static final Motion NONE = new Motion(Series.EMPTY, Series.EMPTY, Series.EMPTY, Series.EMPTY, Series.EMPTY);

    /** The series, in the order of the record's components. */
    public List<Series> all() {
        return List.of(roll, pitch, heave, heading, depth);
    }

    /** Combines each series with its counterpart in {@code other}. */
    public Motion merge(Motion other, BinaryOperator<Series> merger) {
        return new Motion(
                merger.apply(roll, other.roll),
                merger.apply(pitch, other.pitch),
                merger.apply(heave, other.heave),
                merger.apply(heading, other.heading),
                merger.apply(depth, other.depth));
    }

    /** The same motion, {@code micros} later. */
    public Motion shifted(long micros) {
        return merge(this, (series, same) -> series.shifted(micros));
    }
}
