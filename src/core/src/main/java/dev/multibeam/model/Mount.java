package dev.multibeam.model;

/** Where a transducer sits on the vessel and how it is turned: by roll, then pitch, then heading. */
public record Mount(LeverArm at, double roll, double pitch, double heading) {
    public static final Mount ORIGIN = new Mount(LeverArm.ZERO, 0, 0, 0);

    /** False for values that only damage can produce. */
    public boolean isPlausible() {
        return at.length() < 1000 && Math.abs(roll) < 7 && Math.abs(pitch) < 7 && Math.abs(heading) < 7;
    }
}
