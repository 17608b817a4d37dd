package dev.multibeam.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Grid;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.grid.StoredPyramid;
import dev.multibeam.plugin.MultibeamResolver;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Compares grids, at every level and in every coverage that a stored pyramid has. */
final class Grids {
    private Grids() {}

    static StoredPyramid stored(Path folder) throws IOException {
        return StoredPyramid.open(folder, new MultibeamResolver());
    }

    static float[] all(Grid grid, Coverage coverage, int level) throws IOException {
        return grid.read(coverage, level, 0, 0, grid.width(level), grid.height(level));
    }

    /** The same cells, counts and shoalest depths. Means may differ by rounding, as each file's are floats first. */
    static void assertAsOnOneMachine(Path pyramid, Path survey, Map<String, String> settings) throws IOException {
        try (Survey single = Survey.open(survey, settings, new MultibeamResolver(), Observer.NONE)) {
            Pyramid expected = Pyramid.of(single.snapshot(), null, Observer.NONE);
            StoredPyramid actual = stored(pyramid);
            assertSame(actual, expected, 1);
            assertThat(actual.warnings()).containsAll(single.snapshot().warnings());
        }
    }

    static void assertIdentical(Grid actual, Grid expected) throws IOException {
        assertSame(actual, expected, 0);
    }

    private static void assertSame(Grid actual, Grid expected, int slack) throws IOException {
        assertThat(actual.lattice()).isEqualTo(expected.lattice());
        assertThat(actual.bounds()).isEqualTo(expected.bounds());
        assertThat(actual.levels()).isEqualTo(expected.levels());
        assertThat(actual.verticalReference()).isEqualTo(expected.verticalReference());
        for (int level = 0; level < expected.levels(); level++) {
            float[] depths = all(expected, Coverage.BATHYMETRY, level);
            for (Coverage coverage : StoredPyramid.COVERAGES) {
                float[] ours = all(actual, coverage, level);
                float[] theirs = all(expected, coverage, level);
                for (int i = 0; i < ours.length; i++) {
                    float tolerance = slack
                            * switch (coverage) {
                                case BATHYMETRY, DEVIATION -> 2 * Math.ulp(depths[i]);
                                case BACKSCATTER -> 1e-5f;
                                default -> 0;
                            };
                    if (Float.compare(ours[i], theirs[i]) != 0 && !(Math.abs(ours[i] - theirs[i]) <= tolerance)) {
                        assertThat(ours[i])
                                .as("%s, level %d, cell %d", coverage, level, i)
                                .isEqualTo(theirs[i]);
                    }
                }
            }
        }
    }
}
