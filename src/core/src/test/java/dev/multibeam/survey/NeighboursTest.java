package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ping at second 10 lies between one file's last fix and the next file's first. */
class NeighboursTest {
    @TempDir
    Path folder;

    private double[] place() throws IOException {
        return Surveyed.read(folder).soundings().stream()
                .filter(sounding -> sounding.ping() == 1)
                .findFirst()
                .orElseThrow()
                .from(60, 5);
    }

    /** Heads north at 0.00001° (1.114 m) a second until second 5. */
    private static AllFile north() {
        return new AllFile().fix(0, 59.99995, 5).fix(5, 60, 5);
    }

    /** At second 15 the vessel has stopped 2.228 m further north. */
    private static AllFile stopped() {
        return new AllFile().fix(15, 60.00002, 5).fix(16, 60.00002, 5);
    }

    private static AllFile pinged(AllFile file, double seconds, int number) {
        return file.xyz(seconds, number, 0, 0, Beam.at(0, 0, 20));
    }

    @Test
    void aloneThePingIsDeadReckoned() throws IOException {
        pinged(north(), 10, 1).write(folder.resolve("1.all"));
        assertThat(place()[1]).isCloseTo(5.571, within(0.01));
    }

    @Test
    void theNextFileLendsItsFixes() throws IOException {
        pinged(north(), 10, 1).write(folder.resolve("1.all"));
        pinged(stopped(), 15.5, 2).write(folder.resolve("2.all"));
        assertThat(place()[1]).isCloseTo(1.114, within(0.01));
    }

    @Test
    void soDoesThePreviousOne() throws IOException {
        pinged(north(), 4, 0).write(folder.resolve("1.all"));
        pinged(stopped(), 10, 1).write(folder.resolve("2.all"));
        assertThat(place()[1]).isCloseTo(1.114, within(0.01));
    }

    @Test
    void anotherVesselLendsNothing() throws IOException {
        pinged(north(), 10, 1).write(folder.resolve("1.all"));
        pinged(new AllFile().serial(200).fix(15, 60.00002, 5).fix(16, 60.00002, 5), 15.5, 2)
                .write(folder.resolve("2.all"));
        pinged(new AllFile().fix(15, 61, 5).fix(16, 61, 5), 15.5, 3).write(folder.resolve("3.all"));
        assertThat(place()[1]).isCloseTo(5.571, within(0.01));
    }

    @Test
    void aFilesOwnFixesComeFirst() throws IOException {
        pinged(north().fix(11, 60.00006, 5), 10, 1).write(folder.resolve("1.all"));
        pinged(new AllFile().fix(10, 60, 5).fix(16, 60, 5), 15.5, 2).write(folder.resolve("2.all"));
        assertThat(place()[1]).isCloseTo(5.571, within(0.01));
    }

    @Test
    void beyondFifteenSecondsAPingIsUnlocatedAndReported() throws IOException {
        Surveyed survey = Surveyed.read(pinged(pinged(north(), 20, 1), 20.1, 2).write(folder.resolve("1.all")));
        assertThat(survey.soundings()).extracting(Surveyed.Sounding::ping).containsExactly(1);
        assertThat(survey.unlocated()).isEqualTo(1);
        assertThat(survey.warnings()).singleElement().asString().contains("1.all", "no position fix within 15 s");
    }
}
