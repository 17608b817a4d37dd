package dev.multibeam.georef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.model.Cast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayTracerTest {
    private static final float[] DEPTHS = {0, 10, 50, 200, 1000, 3000};
    private static final float[] SPEEDS = {1520, 1522, 1495, 1490, 1482, 1510};

    private static double[] trace(
            float[] depths,
            float[] speeds,
            boolean fromProbe,
            double start,
            double probe,
            double degrees,
            double seconds) {
        double[] end = new double[2];
        new RayTracer(Cast.of(0, 0, 0, depths, speeds).orElseThrow(), fromProbe)
                .trace(start, probe, Math.sin(Math.toRadians(degrees)), seconds, end);
        return end;
    }

    /** Integrates the ray equations in small steps of time, which shares no formula with the tracer. */
    private static double[] integrate(float[] depths, float[] speeds, double start, double snell, double seconds) {
        double x = 0;
        double z = start;
        int steps = 200_000;
        for (int i = 0; i < steps; i++) {
            double speed = speed(depths, speeds, z);
            speed = speed(
                    depths, speeds, z + speed * Math.sqrt(1 - snell * snell * speed * speed) * seconds / steps / 2);
            x += speed * speed * snell * seconds / steps;
            z += speed * Math.sqrt(1 - snell * snell * speed * speed) * seconds / steps;
        }
        return new double[] {x, z};
    }

    private static double speed(float[] depths, float[] speeds, double z) {
        for (int i = 1; i < depths.length; i++) {
            if (z < depths[i]) {
                return speeds[i - 1] + (speeds[i] - speeds[i - 1]) * (z - depths[i - 1]) / (depths[i] - depths[i - 1]);
            }
        }
        return speeds[speeds.length - 1];
    }

    @ParameterizedTest
    @CsvSource({"0, 0.001", "0, 3", "30, 0.02", "45, 1.5", "65, 0.3", "75, 5"})
    void agreesWithNumericalIntegration(double degrees, double seconds) {
        double[] expected = integrate(DEPTHS, SPEEDS, 5, Math.sin(Math.toRadians(degrees)) / 1521, seconds);
        assertThat(trace(DEPTHS, SPEEDS, false, 5, 1521, degrees, seconds)).containsExactly(expected, within(0.001));
    }

    @Test
    void refractsAtOnceIntoAProfileThatDiffersFromTheProbe() {
        // sin 30° x 1530 / 1500 = 0.51, over 153 m.
        assertThat(trace(new float[] {0}, new float[] {1530}, false, 2, 1500, 30, 0.1))
                .containsExactly(new double[] {78.03, 133.6067}, within(0.001));
    }

    @Test
    void canStartTheProfileAtTheProbesSpeed() {
        float[] depths = {0, 20, 40, 100};
        double[] expected = integrate(
                new float[] {5, 20, 100}, new float[] {1500, 1530, 1530}, 5, Math.sin(Math.toRadians(60)) / 1500, 0.05);
        assertThat(trace(depths, new float[] {1530, 1530, 1530, 1530}, true, 5, 1500, 60, 0.05))
                .containsExactly(expected, within(0.001));
    }
}
