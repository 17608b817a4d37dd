package dev.multibeam.model;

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
}
