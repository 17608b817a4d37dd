package dev.multibeam.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Estimates how one head's backscatter depends on the angle. The seabed's own response follows the angle of incidence;
 * the beam pattern, the sectors and the sonar's flat-seabed gain follow the beam's angle. Belongs to one thread.
 */
final class AngleCurve {
    /** Of the incidence: one for each degree from -90 to 90. */
    private static final int BINS = 181;

    /**
     * Towards the swath's edge a degree spans ever more seabed and the beam pattern falls off ever faster, so the bins of the beam's
     * angle narrow there: they are steps of one in the degrees plus this many times the tangent.
     */
    private static final int NARROWING = 30;

    /** Degrees beyond which beams share a bin, and the steps into which {@link #BEAM_BINS} cuts one. */
    private static final int WIDEST = 80;

    private static final int STEPS = 20;
    private static final int[] BEAM_BINS = IntStream.rangeClosed(-WIDEST * STEPS, WIDEST * STEPS)
            .map(step -> (int) (stretched((double) step / STEPS) + stretched(WIDEST) + 0.5))
            .toArray();

    /** Degrees of incidence between which the seabed's level hardly depends on the angle. Levels are brought to theirs. */
    private static final int FIRST_OBLIQUE = 30;

    private static final int LAST_OBLIQUE = 60;

    /** Each stretch's echoes: the bin of their incidence, the bin of their beam's angle, and their intensity. */
    private final List<Stretch> stretches = new ArrayList<>();

    private static final class Stretch {
        short[] incidence = new short[1024];
        short[] beam = new short[1024];
        float[] intensity = new float[1024];
        int count;
    }

    /**
     * The expected linear intensity is the product of a value for the incidence and a factor for the beam's angle.
     *
     * @param oblique its mean in dB at oblique incidence, or where the swath has none, at all angles
     */
    record Estimate(float[] byIncidence, float[] byBeam, double oblique) {}

    static int bin(float degrees) {
        return Math.max(0, Math.min(BINS - 1, (int) (degrees + 90.5f)));
    }

    private static double stretched(double degrees) {
        return degrees + NARROWING * StrictMath.tan(Math.toRadians(degrees));
    }

    static int beamBin(float degrees) {
        return BEAM_BINS[Math.max(0, Math.min(BEAM_BINS.length - 1, Math.round((degrees + WIDEST) * STEPS)))];
    }

    /** Adds an echo of a numbered stretch of the line, unless it has no level. */
    void add(int stretch, float incidence, float beamAngle, double intensity) {
        if (!(intensity > 0 && intensity < Float.MAX_VALUE)) {
            return;
        }
        while (stretches.size() <= stretch) {
            stretches.add(new Stretch());
        }
        Stretch to = stretches.get(stretch);
        if (to.count == to.intensity.length) {
            to.incidence = Arrays.copyOf(to.incidence, 2 * to.count);
            to.beam = Arrays.copyOf(to.beam, 2 * to.count);
            to.intensity = Arrays.copyOf(to.intensity, 2 * to.count);
        }
        to.incidence[to.count] = (short) bin(incidence);
        to.beam[to.count] = (short) beamBin(beamAngle);
        to.intensity[to.count++] = (float) intensity;
    }

    /** Empty without echoes. */
    Optional<Estimate> estimate() {
        if (stretches.isEmpty()) {
            return Optional.empty();
        }
        float[] flat = new float[beamBin(WIDEST) + 1];
        Arrays.fill(flat, 1);
        double[] incidence = levels(true, flat);
        double oblique = meanWithin(incidence, FIRST_OBLIQUE, LAST_OBLIQUE)
                .orElseGet(() -> meanWithin(incidence, 0, 90).orElseThrow());
        float[] byIncidence = filled(incidence);
        return Optional.of(new Estimate(byIncidence, filled(levels(false, byIncidence)), oblique));
    }

    /**
     * The level in dB by one angle, after dividing by the curve of the other; NaN where there is no echo. It is the mean
     * of the middle half of the stretches, so that a wreck or a patch of gravel leaves no stripe along the whole line.
     */
    private double[] levels(boolean ofIncidence, float[] other) {
        int bins = ofIncidence ? BINS : beamBin(WIDEST) + 1;
        double[][] byStretch = new double[bins][stretches.size()];
        for (int s = 0; s < stretches.size(); s++) {
            Stretch stretch = stretches.get(s);
            short[] own = ofIncidence ? stretch.incidence : stretch.beam;
            short[] others = ofIncidence ? stretch.beam : stretch.incidence;
            double[] sums = new double[bins + 2];
            int[] counts = new int[bins + 2];
            for (int i = 0; i < stretch.count; i++) {
                sums[own[i] + 1] += stretch.intensity[i] / other[others[i]];
                counts[own[i] + 1]++;
            }
            for (int bin = 0; bin < bins; bin++) {
                double mean = (sums[bin] + 2 * sums[bin + 1] + sums[bin + 2])
                        / (counts[bin] + 2 * counts[bin + 1] + counts[bin + 2]);
                byStretch[bin][s] = 10 * StrictMath.log10(mean);
            }
        }
        return Arrays.stream(byStretch).mapToDouble(AngleCurve::middleMean).toArray();
    }

    private static double middleMean(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        int tail = (sorted.length + 1) / 4;
        return Arrays.stream(sorted, tail, sorted.length - tail).average().orElse(Double.NaN);
    }

    private static OptionalDouble meanWithin(double[] levels, int least, int most) {
        return IntStream.range(0, BINS)
                .filter(bin -> Math.abs(bin - 90) >= least && Math.abs(bin - 90) <= most)
                .mapToDouble(bin -> levels[bin])
                .filter(Double::isFinite)
                .average();
    }

    /** As linear intensities, where a bin without echoes takes the nearest that has some. */
    private static float[] filled(double[] levels) {
        float[] curve = new float[levels.length];
        for (int bin = 0; bin < levels.length; bin++) {
            double level = levels[bin];
            for (int away = 1; Double.isNaN(level) && away < levels.length; away++) {
                level = levels[Math.max(0, bin - away)];
                level = Double.isNaN(level) ? levels[Math.min(levels.length - 1, bin + away)] : level;
            }
            curve[bin] = (float) StrictMath.pow(10, level / 10);
        }
        return curve;
    }
}
