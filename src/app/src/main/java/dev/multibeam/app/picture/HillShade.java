package dev.multibeam.app.picture;

/**
 * Lights a grid of elevations from the north-west, 45 degrees up. A slope is taken from the neighbours that have data,
 * so the edges of swaths and holes get no false cliffs. Immutable.
 */
final class HillShade {
    /** The slope, as rise over run, that {@link #suitedTo} gives to the steeper parts of a grid. */
    private static final double TELLING_SLOPE = 0.45;
    /** More would show mostly the soundings' noise. */
    private static final double MOST_EXAGGERATION = 6;

    private static final double SHADOW = 0.62;
    private static final double HIGHLIGHT = 2;
    private static final int SHADOW_COLOUR = 0x060A1C;

    private final double exaggeration;

    /** Tiles of one layer need the same vertical exaggeration, or their seams show. */
    HillShade(double exaggeration) {
        this.exaggeration = exaggeration;
    }

    /** With a whole-numbered exaggeration that brings out this grid's relief. */
    static HillShade suitedTo(Chart.Grid grid) {
        float[] slopes = new float[grid.values().length];
        for (int cell = 0; cell < slopes.length; cell++) {
            double east = eastSlope(grid, cell % grid.width(), cell / grid.width());
            double north = northSlope(grid, cell % grid.width(), cell / grid.width());
            slopes[cell] =
                    Float.isFinite(grid.values()[cell]) ? (float) Math.sqrt(east * east + north * north) : Float.NaN;
        }
        Distribution distribution = Distribution.of(slopes);
        double wanted = distribution.isEmpty() ? 1 : TELLING_SLOPE / distribution.quantile(0.9);
        return new HillShade(Math.rint(Math.max(1, Math.min(MOST_EXAGGERATION, wanted))));
    }

    double exaggeration() {
        return exaggeration;
    }

    /**
     * The light on each cell: 1 on level ground, 0 in full shadow, up to 1.41 facing the light, and NaN where the cell
     * is empty. Give a tile a margin of one cell, so that it matches its neighbours.
     */
    float[] light(Chart.Grid grid) {
        float[] light = new float[grid.values().length];
        for (int row = 0, cell = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++, cell++) {
                if (Float.isFinite(grid.values()[cell])) {
                    double east = exaggeration * eastSlope(grid, column, row);
                    double north = exaggeration * northSlope(grid, column, row);
                    double facing = (1 + (east - north) * Math.sqrt(0.5)) / Math.sqrt(1 + east * east + north * north);
                    light[cell] = (float) Math.max(0, facing);
                } else {
                    light[cell] = Float.NaN;
                }
            }
        }
        return light;
    }

    /** An ARGB colour under a value of {@link #light}. Level ground and empty cells keep their colour. */
    static int lit(int colour, double light) {
        if (Double.isNaN(light)) {
            return colour;
        }
        return light < 1
                ? ColourRamp.mix(colour, SHADOW_COLOUR, SHADOW * (1 - light))
                : ColourRamp.mix(colour, sunlit(colour), HIGHLIGHT * (light - 1));
    }

    /** The colour screened with itself: lighter, where mixing in white would turn it milky. */
    private static int sunlit(int colour) {
        int lighter = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int lacking = 255 - ((colour >> shift) & 0xFF);
            lighter |= (255 - lacking * lacking / 280) << shift;
        }
        return lighter;
    }

    private static double eastSlope(Chart.Grid grid, int column, int row) {
        return rise(grid, column, row, 1, 0) / grid.cellWidthMetres();
    }

    private static double northSlope(Chart.Grid grid, int column, int row) {
        return -rise(grid, column, row, 0, 1) / grid.cellHeightMetres();
    }

    /** The mean rise per cell in one direction, over the pairs of neighbours with data: Horn's, where all have. */
    private static double rise(Chart.Grid grid, int column, int row, int right, int down) {
        double sum = 0;
        int weights = 0;
        for (int side = -1; side <= 1; side++) {
            int x = column + side * down;
            int y = row + side * right;
            int weight = side == 0 ? 2 : 1;
            float middle = grid.at(x, y);
            float before = middle - grid.at(x - right, y - down);
            float after = grid.at(x + right, y + down) - middle;
            if (Float.isFinite(before)) {
                sum += weight * before;
                weights += weight;
            }
            if (Float.isFinite(after)) {
                sum += weight * after;
                weights += weight;
            }
        }
        return weights == 0 ? 0 : sum / weights;
    }
}
