package dev.multibeam.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a transducer sits on the vessel and how it is turned: by roll, then pitch, then heading. */
public record Mount(LeverArm at, double roll, double pitch, double heading) {
    public static final Mount ORIGIN = new Mount(LeverArm.ZERO, 0, 0, 0);

    /** False for values that only damage can produce. */
    public boolean isPlausible() {
        return at.length() < 1000 && Math.abs(roll) < 7 && Math.abs(pitch) < 7 && Math.abs(heading) < 7;
    }

    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mount that
                && at.equals(that.at)
                && Double.compare(roll, that.roll) == 0
                && Double.compare(pitch, that.pitch) == 0
                && Double.compare(heading, that.heading) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(at, roll, pitch, heading);
    }
}
