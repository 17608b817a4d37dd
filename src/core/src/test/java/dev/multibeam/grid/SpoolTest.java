package dev.multibeam.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Survey;
import dev.multibeam.testing.Samples;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoolTest {
    /** Files that follow each other closely share their fixes, so one would change the index of the other. */
    private static final String LATER = "time.offset@b.all=3600";

    @TempDir
    Path folder;

    private Path survey() throws IOException {
        Path survey = Files.createDirectories(folder.resolve("survey"));
        // Two copies, so that cells hold the soundings of more than one file.
        Files.copy(Samples.path("recorded/em2040c-shallow.all"), survey.resolve("a.all"));
        Files.copy(Samples.path("recorded/em2040c-shallow.all"), survey.resolve("b.all"));
        return survey;
    }

    private static List<float[]> values(Pyramid pyramid) throws IOException {
        List<float[]> values = new ArrayList<>();
        for (Coverage coverage : Coverage.values()) {
            for (int level = 0; coverage.isFromSums() && level < pyramid.levels(); level++) {
                values.add(pyramid.read(coverage, level, 0, 0, pyramid.width(level), pyramid.height(level)));
            }
        }
        return values;
    }

    private List<float[]> fromRawFiles(Path survey, String setting) throws IOException {
        try (Survey plain = Surveyed.open(survey, "cell=0.1", setting, "cache=" + folder.resolve("plain"))) {
            return values(Pyramid.of(plain.snapshot(), null, Observer.NONE));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rejected=true", "crs=EPSG:4326", "clean=auto"})
    void givesTheSameGridWithoutReadingTheFilesAgain(String setting) throws IOException {
        Path survey = survey();
        List<float[]> expected = fromRawFiles(survey, setting);
        try (Survey spooled = Surveyed.open(survey, "cell=0.1", setting, "cache=" + folder.resolve("spooled"));
                Spool spool = new Spool()) {
            spooled.listen(spool);
            Pyramid pyramid = Pyramid.of(spooled.snapshot(), null, Observer.NONE, spool);
            Files.delete(survey.resolve("a.all"));
            Files.delete(survey.resolve("b.all"));
            pyramid.build(Coverage.BATHYMETRY);

            assertThat(pyramid.levels()).isGreaterThan(1);
            assertThat(values(pyramid)).containsExactlyElementsOf(expected);
        }
    }

    @Test
    void aFileThatWasIndexedBeforeIsReadInItsTurn() throws IOException {
        Path survey = survey();
        List<float[]> expected = fromRawFiles(survey, LATER);
        String cache = "cache=" + folder.resolve("spooled");
        Path later = Files.move(survey.resolve("b.all"), folder.resolve("b.all"));
        Surveyed.read(survey, "cell=0.1", LATER, cache);
        Files.move(later, survey.resolve("b.all"));
        try (Survey spooled = Surveyed.open(survey, "cell=0.1", LATER, cache);
                Spool spool = new Spool()) {
            spooled.listen(spool);
            Pyramid pyramid = Pyramid.of(spooled.snapshot(), null, Observer.NONE, spool);

            assertThat(pyramid.snapshot().files().stream().map(file -> spool.holds(file, pyramid.lattice())))
                    .containsExactly(false, true);
            assertThat(values(pyramid)).containsExactlyElementsOf(expected);
        }
    }
}
