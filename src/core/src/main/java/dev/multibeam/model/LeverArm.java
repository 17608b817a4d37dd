package dev.multibeam.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point on the vessel, in metres from its reference point. */
public record LeverArm(double forward, double starboard, double down) {
    public static final LeverArm ZERO = new LeverArm(0, 0, 0);

    public LeverArm plus(LeverArm other) {
        return new LeverArm(forward + other.forward, starboard + other.starboard, down + other.down);
    }

    public LeverArm minus(LeverArm other) {
        return new LeverArm(forward - other.forward, starboard - other.starboard, down - other.down);
    }

    public double length() {
        return Math.sqrt(forward * forward + starboard * starboard + down * down);
    }

    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LeverArm that
                && Double.compare(forward, that.forward) == 0
                && Double.compare(starboard, that.starboard) == 0
                && Double.compare(down, that.down) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(forward, starboard, down);
    }
}
