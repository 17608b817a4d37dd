package dev.multibeam.app.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HillShadeTest {
    private static final int SIDE = 7;

    /** Cells are 2 m wide and 4 m high. */
    private static Chart.Grid plane(double riseEast, double riseNorth) {
        float[] values = new float[SIDE * SIDE];
        for (int cell = 0; cell < values.length; cell++) {
            int row = cell / SIDE;
            values[cell] = (float) (-50 + riseEast * 2 * (cell % SIDE) - riseNorth * 4 * row);
        }
        return new Chart.Grid(values, SIDE, SIDE, 2, 4, "bathymetry");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 1",
        "0.70711, -0.70711, 1.41421", // faces the light
        "-0.70711, 0.70711, 0", // grazed by it
        "0.70711, 0.70711, 0.70711"
    })
    void aPlaneIsLitEvenlyUpToItsEdgesAndHoles(double riseEast, double riseNorth, float expected) {
        Chart.Grid grid = plane(riseEast, riseNorth);
        Set<Integer> holes = Set.of(2, 17, 24, 25, 40);
        holes.forEach(cell -> grid.values()[cell] = Float.NaN);

        float[] light = new HillShade(1).light(grid);

        for (int cell = 0; cell < light.length; cell++) {
            assertThat(light[cell])
                    .as("cell %d", cell)
                    .isCloseTo(holes.contains(cell) ? Float.NaN : expected, within(1e-4f));
        }
    }

    @Test
    void gentleReliefIsExaggeratedAndSteepReliefIsNot() {
        assertThat(HillShade.suitedTo(plane(0.15, 0)).exaggeration()).isEqualTo(3);
        assertThat(HillShade.suitedTo(plane(1, 0)).exaggeration()).isEqualTo(1);
    }

    @Test
    void levelGroundKeepsTheLegendsColourAndEmptyCellsStayTransparent() {
        assertThat(HillShade.lit(0xFF246FB0, 1)).isEqualTo(0xFF246FB0);
        assertThat(HillShade.lit(ColourRamp.SEABED.colour(Double.NaN, 0, 1), Double.NaN))
                .isZero();
    }
}
