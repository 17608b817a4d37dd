package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import dev.multibeam.testing.Loopback;
import dev.multibeam.testing.Programs;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands record and replay as processes. */
class FeedCommandsTest {
    @TempDir
    Path folder;

    private static Programs.Result run(Object... arguments) throws IOException {
        return Programs.java(Stream.concat(Stream.of(Main.class.getName()), Stream.of(arguments))
                .toArray());
    }

    @Test
    void aRecordingThatIsKilledOpensUpToItsLastWholeRecord() throws Exception {
        Path line = SimulatedSurvey.write(folder.resolve("survey"), Vendor.RESON, 1, 200)
                .get(0);
        Path recorded = folder.resolve("recorded");
        String feed = Loopback.feed("7k+tcp");
        Process recorder = Programs.startJava(Main.class.getName(), "record", feed, "-o", recorded);
        Process sonar = Programs.startJava(Main.class.getName(), "replay", line, feed, "--speed", 3);
        try {
            Loopback.eventually(
                    () -> assertThat(Surveyed.read(recorded).pings()).isGreaterThan(20));
        } finally {
            recorder.destroyForcibly().waitFor();
            sonar.destroyForcibly().waitFor();
        }
        assertThat(recorded.toFile().list()).singleElement().asString().matches("\\d{8}_\\d{6}\\.s7k");
        Surveyed saved = Surveyed.read(recorded);
        assertThat(saved.pings()).isBetween(21, 199);
        assertThat(saved.depths().subList(0, 15 * 256))
                .isEqualTo(Surveyed.read(line).depths().subList(0, 15 * 256));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        record udp://127.0.0.1:1 -o FOLDER         | 2 | is not a feed's address
        replay FOLDER 7k+tcp://127.0.0.1:1         | 1 | holds no RESON .s7k file
        serve FOLDER --record FOLDER               | 2 | record is a setting of feeds
        serve FOLDER --set colour=red              | 2 | unknown setting
        serve 7k+tcp://127.0.0.1:1 --port 0 --wait x | 2 | bad value for wait
        """)
    void failuresSayWhy(String call, int status, String cause) throws IOException {
        Programs.Result run = run(Arrays.stream(call.split(" "))
                .map(word -> word.equals("FOLDER") ? folder : word)
                .toArray());
        assertThat(run.err()).contains(cause).doesNotContain("\tat ");
        assertThat(run.status()).isEqualTo(status);
    }
}
