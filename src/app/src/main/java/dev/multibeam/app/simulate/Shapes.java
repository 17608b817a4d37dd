package dev.multibeam.app.simulate;

/** The curves that the seabed is built from. They are cheap, since every beam evaluates dozens of them. */
final class Shapes {
    private Shapes() {}

    /** Much like the sine of so many turns, with a continuous slope. */
    static double wave(double turns) {
        double x = turns - Math.rint(turns);
        double parabola = 8 * x * (1 - 2 * Math.abs(x));
        return parabola * (0.775 + 0.225 * Math.abs(parabola));
    }

    /** Rises smoothly from 0 at {@code from} to 1 at {@code to}, which may be the smaller. */
    static double step(double from, double to, double x) {
        double t = (x - from) * (1 / (to - from));
        return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
    }

    /** A smooth mound of height 1 that ends on the unit circle. */
    static double mound(double x, double y) {
        double rest = 1 - x * x - y * y;
        return rest <= 0 ? 0 : rest * rest;
    }
}
