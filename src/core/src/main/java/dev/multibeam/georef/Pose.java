package dev.multibeam.georef;

/** Where the position fix was at one instant, and how it moved. Reusable; belongs to one thread. */
final class Pose {
    final LocalFrame frame = new LocalFrame();
    final double[] longitude = new double[1];
    final double[] latitude = new double[1];
    /** m/s. */
    double northSpeed;

    double eastSpeed;
    /** The instant lies outside the fixes. */
    boolean deadReckoned;
    /** It does, and nothing tells how the vessel moved. */
    boolean held;
}
