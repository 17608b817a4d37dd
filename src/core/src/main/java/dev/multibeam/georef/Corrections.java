package dev.multibeam.georef;

import dev.multibeam.model.LeverArm;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the vessel, over what its files say.
 *
 * @param sonar where the first head's transmitter is; the other transducers keep their distance from it
 * @param antenna the point to which the fixes refer
 * @param roll added to every transducer's mounting about the vessel's axes, as a patch test gives it; radians
 * @param pitch as {@code roll}
 * @param heading as {@code roll}
 * @param draught of the first head's transmitter below the water level at rest; NaN to keep the file's
 */
public record Corrections(
        @Nullable LeverArm sonar,
        @Nullable LeverArm antenna,
        double roll,
        double pitch,
        double heading,
        double draught) {
    public static final Corrections NONE = new Corrections(null, null, 0, 0, 0, Double.NaN);

    /** Whether finished soundings would have to be computed anew from their ranges. */
    public boolean changesGeometry() {
        return sonar != null || antenna != null || roll != 0 || pitch != 0 || heading != 0;
    }
}
