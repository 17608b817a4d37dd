package dev.multibeam.format.layout;

/** Arithmetic on the fields read so far. NaN stands for no value, and is false as a condition. */
interface Expression {
    double of(Walk walk);

    default boolean holds(Walk walk) {
        return isTrue(of(walk));
    }

    static boolean isTrue(double value) {
        return value != 0 && !Double.isNaN(value);
    }
}
