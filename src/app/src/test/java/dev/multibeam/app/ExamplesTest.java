package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import dev.multibeam.testing.Programs;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("project.root"), "examples");

    @TempDir
    static Path survey;

    @BeforeAll
    static void simulate() throws IOException {
        SimulatedSurvey.write(survey, Vendor.RESON, 1, 20);
    }

    @Test
    void filterSoundings() throws IOException {
        List<Double> depths = Surveyed.read(survey).depths();
        long shallow = depths.stream().filter(depth -> depth < 23).count();
        Programs.Result run = Programs.java(EXAMPLES.resolve("FilterSoundings.java"), survey, "depth < 23");
        assertThat(run.out().lines())
                .as(run.err())
                .hasSize(6)
                .first()
                .isEqualTo(shallow + " of " + depths.size() + " soundings have depth < 23");
    }

    @Test
    void writeGeoTiff(@TempDir Path folder) throws IOException {
        Programs.require("gdalinfo");
        Programs.Result run = Programs.java(EXAMPLES.resolve("WriteGeoTiff.java"), survey, folder.resolve("out.tif"));
        assertThat(run.status()).as(run.err()).isZero();
        String highest = String.format(
                Locale.ROOT,
                "Maximum=%.3f",
                -Collections.min(Surveyed.read(survey).depths()));
        assertThat(Programs.run("gdalinfo", "-stats", folder.resolve("out.tif")).out())
                .contains("UTM zone 31N", highest);
    }
}
