package dev.multibeam.georef;

import dev.multibeam.model.Ping;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bends many rays quickly. Within each cell of a fixed lattice of ray angle, travel time and start depth it uses a
 * polynomial that was checked against the {@link RayTracer}, and where none fits, the tracer itself. A ray's result
 * therefore never depends on the rays before it. Belongs to one thread.
 *
 * <p>With p for Snell's constant and t for the one-way time, the polynomials give horizontal / (p t) and
 * (vertical / t)² from p² and t². In water of one speed the first is constant and the second linear, so little is left to fit.
 */
final class RayTable {
    /** Metres. */
    private static final double TOLERANCE = 0.00025;

    /** Metres. Few cells of longer rays fit, and such pings come seconds apart. */
    private static final double LONGEST = 1500;

    private static final double NOMINAL_SPEED = 1500;

    /** A column spans 1/128 in the squared sine of the ray's angle at the nominal speed. */
    private static final double COLUMNS_PER_P2 = 128 * NOMINAL_SPEED * NOMINAL_SPEED;

    /** A row spans the values of t² that share an exponent and three bits, which is 3 to 6% of t. */
    private static final int ROW_SHIFT = 49;

    /** With the bits below a row's as its fraction, it runs from 1 to 2 across the row. */
    private static final long ONE = Double.doubleToLongBits(1);

    private static final double LEVELS_PER_METRE = 2;

    /** The cells used last, of all casts and threads. They are immutable, so a race only computes one twice. */
    private static final @Nullable Cell[] CELLS = new Cell[1 << 15];

    /** The u, v and w of a cell's traced rays: nine at its middle level, its corners, and places between, for the check alone. */
    private static final double[][] SAMPLES = {
        {-1, -1, 0},
        {0, -1, 0},
        {1, -1, 0},
        {-1, 0, 0},
        {0, 0, 0},
        {1, 0, 0},
        {-1, 1, 0},
        {0, 1, 0},
        {1, 1, 0},
        {-1, -1, -1},
        {1, -1, -1},
        {-1, 1, -1},
        {1, 1, -1},
        {-1, -1, 1},
        {1, -1, 1},
        {-1, 1, 1},
        {1, 1, 1},
        {-0.6, 0, 0.5},
        {0.6, 0, -0.5},
        {0, -0.6, 0.25},
        {0, 0.6, -0.25},
        {0.6, 0.3, 0.75},
        {-0.6, -0.3, -0.75},
        {0.6, -0.8, 0},
        {-0.6, 0.8, 0}
    };

    private static final int TERMS = 9;
    private static final double[] NO_FIT = {};

    private final RayTracer tracer;
    private final long cast;
    private final double[] end = new double[2];

    /** The cells of the last few pings, which threads with other casts cannot displace. */
    private final @Nullable Cell[] recent = new Cell[1 << 12];

    /**
     * @param terms two polynomials, for the horizontal and the vertical. Each has coefficients of 1, u, v, u², uv, v², w, uw
     *     and vw, where u, v and w run from -1 to 1 across the cell's column, row and level. Empty if none fit
     */
    private record Cell(long cast, int column, int row, int level, double[] terms) {
        boolean is(int otherColumn, int otherRow, int otherLevel) {
            return column == otherColumn && row == otherRow && level == otherLevel;
        }
    }

    RayTable(RayTracer tracer) {
        this.tracer = tracer;
        this.cast = tracer.fingerprint();
    }

    RayTracer tracer() {
        return tracer;
    }

    /** Moves a ping's soundings from the ends of straight rays, whose vectors are given, to where the rays really end. */
    void bend(Ping ping, double[] forward, double[] starboard, double[] down) {
        double slowness2 = 1 / (ping.soundSpeed * ping.soundSpeed);
        for (int i = 0; i < ping.count; i++) {
            if (down[i] > 0) {
                double level2 = forward[i] * forward[i] + starboard[i] * starboard[i];
                double range2 = level2 + down[i] * down[i];
                double start = ping.depth[i] - down[i];
                if (tracer.startsAtProbe()
                        || range2 > LONGEST * LONGEST
                        || !lookUp(level2 / range2 * slowness2, range2 * slowness2, start)) {
                    trace(Math.sqrt(level2 / range2), Math.sqrt(range2 * slowness2), start, ping.soundSpeed);
                }
                double stretch = end[0] * slowness2 - 1;
                ping.along[i] += stretch * forward[i];
                ping.across[i] += stretch * starboard[i];
                ping.depth[i] = start + end[1];
            }
        }
    }

    /** Sets {@link #end} to horizontal / (p t) and the vertical distance. */
    private void trace(double sine, double seconds, double start, double probeSpeed) {
        // A vertical ray has no horizontal distance to divide.
        double slanted = Math.max(sine, 1e-12);
        tracer.trace(start, probeSpeed, slanted, seconds, end);
        end[0] *= probeSpeed / (slanted * seconds);
        end[1] -= start;
    }

    /** As {@link #trace}, from the ray's cell. Returns false if that has no polynomial. */
    private boolean lookUp(double p2, double t2, double start) {
        long bits = Double.doubleToRawLongBits(t2);
        int column = (int) (p2 * COLUMNS_PER_P2);
        int row = (int) (bits >> ROW_SHIFT);
        double top = Math.floor(start * LEVELS_PER_METRE);
        int level = (int) top;
        int slot = (column + (row << 7) + (level << 10)) & (recent.length - 1);
        Cell cell = recent[slot];
        if (cell == null || !cell.is(column, row, level)) {
            cell = shared(column, row, level);
            recent[slot] = cell;
        }
        if (cell.terms.length == 0) {
            return false;
        }
        double u = 2 * (p2 * COLUMNS_PER_P2 - column) - 1;
        double v = 2 * Double.longBitsToDouble(ONE | (bits << (Long.SIZE - ROW_SHIFT) >>> 12)) - 3;
        double w = 2 * (start * LEVELS_PER_METRE - top) - 1;
        end[0] = value(cell.terms, 0, u, v, w);
        end[1] = Math.sqrt(value(cell.terms, TERMS, u, v, w) * t2);
        return true;
    }

    private Cell shared(int column, int row, int level) {
        int slot = ((int) cast + column + (row << 7) + (level << 12)) & (CELLS.length - 1);
        Cell cell = CELLS[slot];
        if (cell == null || cell.cast != cast || !cell.is(column, row, level)) {
            cell = fit(column, row, level);
            CELLS[slot] = cell;
        }
        return cell;
    }

    private static double value(double[] c, int at, double u, double v, double w) {
        return c[at]
                + u * (c[at + 1] + u * c[at + 3] + v * c[at + 4])
                + (v * (c[at + 2] + v * c[at + 5]) + w * (c[at + 6] + u * c[at + 7] + v * c[at + 8]));
    }

    /** Traces the rays at {@link #SAMPLES}. The polynomials must pass close to all. */
    private Cell fit(int column, int row, int level) {
        double[] horizontal = new double[SAMPLES.length];
        double[] vertical = new double[SAMPLES.length];
        double least = Double.longBitsToDouble((long) row << ROW_SHIFT);
        double most = Double.longBitsToDouble((row + 1L) << ROW_SHIFT);
        double slowest = Double.POSITIVE_INFINITY;
        for (int n = 0; n < SAMPLES.length; n++) {
            double p = Math.sqrt((column + (SAMPLES[n][0] + 1) / 2) / COLUMNS_PER_P2);
            double seconds = Math.sqrt(least + (most - least) * (SAMPLES[n][1] + 1) / 2);
            trace(p * NOMINAL_SPEED, seconds, (level + (SAMPLES[n][2] + 1) / 2) / LEVELS_PER_METRE, NOMINAL_SPEED);
            horizontal[n] = end[0];
            vertical[n] = end[1] * end[1] / (seconds * seconds);
            slowest = Math.min(slowest, end[1] / seconds);
        }
        double[] a = polynomial(horizontal);
        double[] b = polynomial(vertical);
        double metresPerA = Math.sqrt((column + 1) / COLUMNS_PER_P2 * most);
        double metresPerB = Math.sqrt(most) / (2 * slowest);
        // Rays within 6° of level may be about to turn, which no polynomial follows.
        boolean fits = slowest > NOMINAL_SPEED / 10
                && worst(a, horizontal) * metresPerA <= TOLERANCE
                && worst(b, vertical) * metresPerB <= TOLERANCE;
        double[] terms = Arrays.copyOf(a, 2 * TERMS);
        System.arraycopy(b, 0, terms, TERMS, TERMS);
        return new Cell(cast, column, row, level, fits ? terms : NO_FIT);
    }

    /** By central differences. */
    private static double[] polynomial(double[] f) {
        return new double[] {
            f[4],
            (f[5] - f[3]) / 2,
            (f[7] - f[1]) / 2,
            (f[5] + f[3]) / 2 - f[4],
            (f[8] - f[6] - f[2] + f[0]) / 4,
            (f[7] + f[1]) / 2 - f[4],
            (f[13] + f[14] + f[15] + f[16] - f[9] - f[10] - f[11] - f[12]) / 8,
            (f[14] + f[16] - f[13] - f[15] - f[10] - f[12] + f[9] + f[11]) / 8,
            (f[15] + f[16] - f[13] - f[14] - f[11] - f[12] + f[9] + f[10]) / 8
        };
    }

    private static double worst(double[] c, double[] f) {
        double worst = 0;
        for (int n = 0; n < f.length; n++) {
            worst = Math.max(worst, Math.abs(value(c, 0, SAMPLES[n][0], SAMPLES[n][1], SAMPLES[n][2]) - f[n]));
        }
        return worst;
    }
}
