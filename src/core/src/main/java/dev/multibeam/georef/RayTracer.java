package dev.multibeam.georef;

import dev.multibeam.model.Cast;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Follows sound rays through a profile whose speed changes linearly between its samples. Immutable. */
final class RayTracer {
    /** m/s. Samples that lie this close to the line between others are left out: they cost time and change nothing. */
    private static final double THINNING = 0.01;

    private final double[] depths;
    private final double[] speeds;

    /** The depths of all samples if a ray starts at the transducer's sound speed; else none. */
    private final float[] joins;

    /** @param probeStartsProfile the speed at the transducer replaces the profile's there, and holds sway down to the next sample */
    RayTracer(Cast cast, boolean probeStartsProfile) {
        joins = probeStartsProfile ? cast.depths() : new float[0];
        int[] kept = thinned(cast.depths(), cast.speeds());
        depths = Arrays.stream(kept).mapToDouble(i -> cast.depths()[i]).toArray();
        speeds = Arrays.stream(kept).mapToDouble(i -> cast.speeds()[i]).toArray();
    }

    /** Extends each layer for as long as one gradient passes within the tolerance of all the samples inside it. */
    private static int[] thinned(float[] depths, float[] speeds) {
        IntStream.Builder kept = IntStream.builder().add(0);
        int top = 0;
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int i = 1; i < depths.length; i++) {
            double gradient = (speeds[i] - speeds[top]) / ((double) depths[i] - depths[top]);
            if (gradient < least || gradient > most) {
                top = i - 1;
                kept.add(top);
                least = Double.NEGATIVE_INFINITY;
                most = Double.POSITIVE_INFINITY;
            }
            double thickness = (double) depths[i] - depths[top];
            least = Math.max(least, (speeds[i] - THINNING - speeds[top]) / thickness);
            most = Math.min(most, (speeds[i] + THINNING - speeds[top]) / thickness);
        }
        return (depths.length > 1 ? kept.add(depths.length - 1) : kept).build().toArray();
    }

    /** Whether this is a sonar's own profile, which it joins to the speed at its transducer. */
    boolean startsAtProbe() {
        return joins.length > 0;
    }

    /** Differs between profiles, but for a chance of one in 2^64. */
    long fingerprint() {
        long hash = 0;
        for (int i = 0; i < 2 * depths.length; i++) {
            hash = (hash ^ Double.doubleToLongBits(i % 2 == 0 ? depths[i / 2] : speeds[i / 2])) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return hash;
    }

    double deepest() {
        return depths[depths.length - 1];
    }

    /** Above and below the profile its end values hold. */
    double speedAt(double depth) {
        return speedAt(depth, firstBelow(depth));
    }

    private double speedAt(double depth, int below) {
        if (below == 0 || below == depths.length) {
            return speeds[Math.min(below, depths.length - 1)];
        }
        return speeds[below - 1]
                + (speeds[below] - speeds[below - 1])
                        * (depth - depths[below - 1])
                        / (depths[below] - depths[below - 1]);
    }

    private int firstBelow(double depth) {
        int found = Arrays.binarySearch(depths, depth);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /**
     * Writes the horizontal distance and the depth that a downward ray reaches into {@code end}.
     *
     * @param probeSpeed the sound speed at the transducer, m/s
     * @param sine of the ray's angle from the vertical at that speed
     * @param seconds one-way travel time
     */
    void trace(double startDepth, double probeSpeed, double sine, double seconds, double[] end) {
        int found = Arrays.binarySearch(joins, (float) startDepth);
        int join = found >= 0 ? found + 1 : -found - 1;
        boolean fromProbe = join < joins.length;
        int next = firstBelow(fromProbe ? joins[join] : startDepth);
        double speed = fromProbe ? probeSpeed : speedAt(startDepth, next);
        double p = Math.min(sine / probeSpeed, 1 / speed);
        double cos = Math.sqrt(Math.max(0, 1 - p * p * speed * speed));
        double depth = startDepth;
        double across = 0;
        double left = seconds;
        double gradient = 0;
        for (int layer = fromProbe ? next - 1 : next; layer < depths.length; layer++) {
            double nextDepth = layer < next ? joins[join] : depths[layer];
            double nextSpeed = layer < next ? speedAt(nextDepth, next) : speeds[layer];
            double thickness = nextDepth - depth;
            double nextCos = Math.sqrt(1 - p * p * nextSpeed * nextSpeed);
            gradient = (nextSpeed - speed) / thickness;
            double time = Math.abs(nextSpeed - speed) < 1e-4
                    ? 2 * thickness / (speed * (cos + nextCos))
                    : logOfRatio(nextSpeed * (1 + cos), speed * (1 + nextCos)) / gradient;
            // The time is NaN for a ray that turns within the layer.
            if (!(time < left)) {
                break;
            }
            across += p * (speed + nextSpeed) * thickness / (cos + nextCos);
            left -= time;
            depth = nextDepth;
            speed = nextSpeed;
            cos = nextCos;
            gradient = 0;
        }
        // The rest is an arc of a circle, along which tan(angle / 2) grows by the factor exp(gradient * time).
        double half = p * speed / (1 + cos);
        double growthLessOne = Math.expm1(gradient * left);
        double growth = 1 + growthLessOne;
        double scale = speed * (gradient == 0 ? left : growthLessOne / gradient) / (1 + half * half * growth * growth);
        end[0] = across + scale * half * (growth + 1);
        end[1] = depth + scale * (1 - half * half * growth);
    }

    /** The ratio is close to 1 in nearly all layers, where a short series is as exact as {@link Math#log} and far quicker. */
    private static double logOfRatio(double a, double b) {
        double z = (a - b) / (a + b);
        double z2 = z * z;
        return z2 > 1e-4 ? Math.log(a / b) : 2 * z * (1 + z2 * (1 / 3.0 + z2 * (1 / 5.0 + z2 * (1 / 7.0))));
    }
}
