package dev.multibeam.format;

import java.util.Set;
import java.util.TreeSet;

/**
 * What the user settles about conventions that a format's documents leave open. So far only Imagenex has any.
 *
 * @param inverted quantities whose sign is the opposite of the usual one
 * @param heaveIsDepth the heave field holds an underwater vehicle's depth
 * @param tiltIsRoll the mounting tilt is about the forward axis, not the starboard one
 */
public record ReadOptions(Set<Sign> inverted, boolean heaveIsDepth, boolean tiltIsRoll) {
    public static final ReadOptions DEFAULT = new ReadOptions(Set.of(), false, false);

    /** Quantities whose sign can be inverted. */
    public enum Sign {
        ROLL,
        PITCH,
        HEAVE,
        TILT,
        BEAMS
    }

    /** 1, or -1 for an inverted quantity. */
    public int sign(Sign quantity) {
        return inverted.contains(quantity) ? -1 : 1;
    }

    /** A text that is equal for equal options, in any process. */
    public String key() {
        return new TreeSet<>(inverted) + " " + heaveIsDepth + " " + tiltIsRoll;
    }
}
