package dev.multibeam.app.export;

/** How a LAS file stores one coordinate: as a 32-bit count of {@code scale} from {@code offset}. */
record LasAxis(double scale, double offset) {
    static final LasAxis ELEVATION = new LasAxis(0.001, 0);

    /** Less than an int holds, so that bounds which are a little too tight do no harm. */
    private static final double MOST_STEPS = 1.9e9;

    /** The finest decimal scale that spans the range, from a thousandth of the CRS's unit or 1e-9 degrees up. */
    static LasAxis spanning(double min, double max, boolean geographic) {
        // Bounds are reversed or missing across the antimeridian and where there are no points.
        boolean known = min <= max && Double.isFinite(max - min);
        double offset = known ? Math.rint((min + max) / 2) : 0;
        double reach = known ? Math.max(max - offset, offset - min) : geographic ? 180 : 0;
        int decimals = geographic ? 9 : 3;
        while (reach * Math.pow(10, decimals) > MOST_STEPS) {
            decimals--;
        }
        return new LasAxis(1 / Math.pow(10, decimals), offset);
    }

    /** @throws IllegalArgumentException for a value that the axis cannot hold */
    int encode(double value) {
        double steps = Math.rint((value - offset) / scale);
        if (!(Math.abs(steps) <= Integer.MAX_VALUE)) {
            throw new IllegalArgumentException("the coordinate " + value + " is far outside the LAS file's bounds");
        }
        return (int) steps;
    }

    /** The value as a reader of the file will get it. */
    double stored(double value) {
        return encode(value) * scale + offset;
    }
}
