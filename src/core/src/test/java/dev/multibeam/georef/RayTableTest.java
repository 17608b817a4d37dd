package dev.multibeam.georef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.model.Cast;
import dev.multibeam.model.Ping;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayTableTest {
    private static final int RAYS = 200;

    /** A thermocline with the steps and the noise of a measured cast. */
    private static RayTracer tracer(int seed, double deepest) {
        Random random = new Random(seed);
        float[] depths = new float[400];
        float[] speeds = new float[depths.length];
        for (int i = 0; i < depths.length; i++) {
            depths[i] = (float) (deepest * Math.pow(i / 399.0, 2));
            speeds[i] = (float) (1500
                    + (seed % 2 == 0 ? 25 : -25) * Math.exp(-depths[i] / (0.2 * deepest))
                    + 0.017 * depths[i]
                    + (i / 40 % 2) * 1.5
                    + 0.05 * random.nextGaussian());
        }
        return new RayTracer(Cast.of(0, 0, 0, depths, speeds).orElseThrow(), false);
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "2, 30", "3, 30", "4, 300", "5, 300", "6, 1500", "7, 6000"})
    void raysEndWellWithinAMillimetreOfTracedOnes(int seed, double deepest) {
        RayTracer tracer = tracer(seed, deepest);
        Random random = new Random(seed);
        double worst = 0;
        for (int round = 0; round < 20; round++) {
            double start = 1 + 2 * random.nextDouble();
            Ping ping = new Ping();
            ping.reset(Ping.Form.RANGES, RAYS);
            ping.count = RAYS;
            ping.soundSpeed = tracer.speedAt(start) + random.nextGaussian();
            double[] starboard = new double[RAYS];
            double[] down = new double[RAYS];
            for (int i = 0; i < RAYS; i++) {
                down[i] = deepest * (0.5 + 0.1 * random.nextDouble());
                starboard[i] = down[i] * Math.tan(Math.toRadians(85.0 * i / RAYS));
                ping.across[i] = starboard[i];
                ping.depth[i] = start + down[i];
            }
            new RayTable(tracer).bend(ping, new double[RAYS], starboard, down);
            double[] end = new double[2];
            for (int i = 0; i < RAYS; i++) {
                double range = Math.hypot(starboard[i], down[i]);
                tracer.trace(start, ping.soundSpeed, starboard[i] / range, range / ping.soundSpeed, end);
                worst = Math.max(worst, Math.hypot(ping.across[i] - end[0], ping.depth[i] - end[1]));
            }
        }
        assertThat(worst).isLessThan(0.0007);
    }

    @Test
    void theQuickSineIsTheSine() {
        for (double x = -3.2; x < 3.2; x += 0.001) {
            assertThat(BeamSolver.sin(x)).isCloseTo(Math.sin(x), within(1e-11));
        }
    }
}
