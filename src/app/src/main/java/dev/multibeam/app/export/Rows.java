package dev.multibeam.app.export;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Takes a batch of features: for each its geometry, then each attribute in order, then the end. Belongs to one thread. */
interface Rows {

    /** Whether the attributes are of any use to it. If not, they may be left out. */
    default boolean wantsAttributes() {
        return true;
    }

    /** Starts a point feature. An unknown coordinate is NaN. */
    void point(double x, double y, double z);

    /** Starts a feature of a layer that is not of points. */
    default void shape(@Nullable Geometry geometry) {
        throw new UnsupportedOperationException("this format holds points only");
    }

    default void text(@Nullable String value) {}

    default void time(long epochMillis) {}

    /** NaN is unknown. */
    default void decimal(double value, int decimals) {}

    default void integer(long value) {}

    default void flag(boolean value) {}

    default void end() {}
}
