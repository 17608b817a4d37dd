package dev.multibeam.app.simulate;

/** A place or a direction, in metres or as a unit vector. */
record Vector(double east, double north, double down) {

    /** This vector plus {@code factor} times another. */
    Vector plus(double factor, Vector other) {
        return new Vector(east + factor * other.east, north + factor * other.north, down + factor * other.down);
    }
}
