package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.Programs;
import dev.multibeam.testing.S7kFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Past each limit comes a clear refusal, in a process with a small heap. */
class LimitsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void goodLine() throws IOException {
        new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60.001, 5.001)
                .xyz(0, 7, 0, 0, AllFile.Beam.at(0, 0, 20))
                .xyz(2, 8, 0, 0, AllFile.Beam.at(0, 0, 20))
                .write(folder.resolve("good.all"));
    }

    private static Programs.Result run(Object... arguments) throws IOException {
        Programs.Result run = Programs.java(Stream.concat(
                        Stream.of("-Xmx128m", "-XX:ActiveProcessorCount=4", Main.class.getName()), Stream.of(arguments))
                .toArray());
        assertThat(run.err()).doesNotContain("\tat ", "memory");
        return run;
    }

    private void assertInfo(int soundings, String... warning) throws IOException {
        Programs.Result run = run("info", folder, "--json");

        assertThat(run.out().replaceAll("\\s", "")).as(run.err()).contains("\"soundings\":" + soundings + ",");
        assertThat(run.err()).contains(warning);
    }

    private static S7kFile line(int second) {
        return new S7kFile().fix(second, 60, 5).fix(second + 2, 60, 5).attitude(second + 1, 0, 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {60 << 20, 65 << 20, Integer.MAX_VALUE})
    void recordsThatClaimManyMegabytesCostOnlyThemselves(int size) throws IOException {
        for (int n = 0; n < 4; n++) {
            Path file = line(10 * n)
                    .ping(10 * n + 1, 1, S7kFile.Echo.at(0, 30))
                    .ping(10 * n + 1.2, 2, S7kFile.Echo.at(0, 30))
                    .damage(record -> record.putInt(8, size))
                    .ping(10 * n + 1.4, 3, S7kFile.Echo.at(0, 30))
                    .write(folder.resolve(n + ".s7k"));
            try (RandomAccessFile padded = new RandomAccessFile(file.toFile(), "rw")) {
                padded.setLength(66 << 20);
            }
        }

        assertInfo(2 + 4 * 2, "0.s7k", "at byte");
    }

    @Test
    void aPingWithTooManyBeamsIsLeftOut() throws IOException {
        S7kFile.Echo[] echoes = new S7kFile.Echo[200_001];
        Arrays.fill(echoes, S7kFile.Echo.at(0, 30));
        line(0).ping(1, 1, echoes).ping(1.5, 2, echoes[0]).write(folder.resolve("wide.s7k"));

        assertInfo(3, "wide.s7k", "limit of 200000 beams");
    }

    @Test
    void gzipIsUnpackedOnlyUpToItsLimit() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("zeros.s7k.gz")))) {
            out.write(line(0).ping(1, 1, S7kFile.Echo.at(0, 30)).bytes());
            for (int megabyte = 0; megabyte < 200; megabyte++) {
                out.write(new byte[1 << 20]);
            }
        }

        assertInfo(3, "zeros.s7k.gz", "more than 200 times their size");
    }

    @Test
    void aGridOfTooManyCellsIsRefused() throws IOException {
        new AllFile()
                .fix(9000, 50, -5)
                .xyz(9000, 7, 0, 0, AllFile.Beam.at(0, 0, 20))
                .write(folder.resolve("south.all"));

        Programs.Result run = run("grid", folder, "-o", folder.resolve("out.tif"), "--cell", "0.01");

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("limit", "set a larger cell");
        assertThat(folder.resolve("out.tif")).doesNotExist();
    }
}
