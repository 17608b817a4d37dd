package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.Programs;
import dev.multibeam.testing.S7kFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line on awkward names, media and machines, and what it leaves behind when it fails. */
class EverydayFilesTest {
    private static final String MAIN = Main.class.getName();

    @TempDir
    Path folder;

    private Path line(String name, int beams) throws IOException {
        AllFile.Beam[] swath = IntStream.range(0, beams)
                .mapToObj(beam -> AllFile.Beam.at(0, beam, 20.5))
                .toArray(AllFile.Beam[]::new);
        return new AllFile().fix(0, 60, 5).fix(2, 60, 5).xyz(1, 7, 0, 0, swath).write(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource({"tr, TR, Pacific/Kiritimati", "ar, EG, America/St_Johns"})
    void anyLocaleAndTimeZoneGiveTheSameRows(String language, String country, String zone) throws IOException {
        line("Trøndelag I.ALL", 2);
        Files.writeString(folder.resolve("tide.txt"), "TIME,TIDE\n2024-05-06 11:00,1\n2024-05-06 13:00,2\n");
        Files.writeString(folder.resolve("multibeam.properties"), "TIDE=tide.txt");

        Programs.Result run = Programs.javaThrough(
                List.of("env", "LC_ALL=C"),
                "-Duser.language=" + language,
                "-Duser.country=" + country,
                "-Duser.timezone=" + zone,
                MAIN,
                "export",
                folder,
                "-o",
                "-",
                "--cache",
                folder.resolve(".cache"));

        assertThat(run.out())
                .as(run.err())
                .contains("\n5.000000000,60.000000000,-19.000,2024-05-06T12:00:01.000Z,19.000,-20.00,Trøndelag I.ALL,");
    }

    @Test
    void aReadOnlyFolderIsReadAndAnUnreadableFileNamed() throws IOException {
        line("good.all", 1);
        Path locked = Files.setPosixFilePermissions(line("locked.all", 1), Set.of());
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
        List<String> wrapper = List.of();
        if (Files.isReadable(locked)) {
            // The superuser ignores permissions, unless it gives up the right to.
            wrapper = List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all");
            Programs.require("setpriv");
            assumeTrue(Programs.run(Stream.concat(wrapper.stream(), Stream.of("test", "!", "-r", locked))
                                    .toArray())
                            .status()
                    == 0);
        }

        Programs.Result run =
                Programs.javaThrough(wrapper, MAIN, "export", folder, "-o", "-", "--cache", folder.resolve("cache"));

        assertThat(run.out().lines()).hasSize(2);
        assertThat(run.err()).contains("locked.all: cannot be read", "memory");
    }

    @Test
    void aFileNameStaysTextInCsvAndJson() throws IOException {
        line("=SUM(1,\"2\")\\\n.all", 1);

        assertThat(Programs.java(MAIN, "export", folder, "-o", "-").out()).contains(",\"'=SUM(1,\"\"2\"\")\\\n.all\",");
        assertThat(Programs.java(MAIN, "export", folder, "-o", "-", "--format", "geojson")
                        .out())
                .contains("\"=SUM(1,\\\"2\\\")\\\\\\n.all\"");
    }

    @Test
    void aWarningReachesInfoAndTheTracksLayer() throws IOException {
        Path file = line("line.all", 1);
        String warning = "at byte " + Files.size(file);
        Files.write(file, new byte[] {1, 2, 3, 4, 5, 6, 7}, StandardOpenOption.APPEND);

        assertThat(Programs.java(MAIN, "info", folder).err()).contains("line.all", warning);
        assertThat(Programs.java(MAIN, "export", folder, "--layer", "tracks", "-o", "-")
                        .out())
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"line.all", "link.csv", "tide.csv", "multibeam.properties", "other.s7k"})
    void anOutputNeverReplacesAnInput(String name) throws IOException {
        Path line = line("line.all", 1);
        Files.createSymbolicLink(folder.resolve("link.csv"), line);
        Files.writeString(folder.resolve("tide.csv"), "2024-05-06 11:00,1\n2024-05-06 13:00,2\n");
        Files.writeString(folder.resolve("multibeam.properties"), "tide=tide.csv");
        new S7kFile().fix(0, 60, 5).write(folder.resolve("other.s7k"));
        byte[] before = Files.readAllBytes(folder.resolve(name));

        Programs.Result run = Programs.java(MAIN, "export", line, "--format", "csv", "-o", folder.resolve(name));

        assertThat(run.err()).contains("never overwritten");
        assertThat(folder.resolve(name)).hasBinaryContent(before);
    }

    @Test
    void aWriteThatRunsOutOfRoomLeavesTheOldFileWhole() throws IOException {
        Path line = line("line.all", 2000);
        Path old = Files.writeString(folder.resolve("out.csv"), "old");

        Programs.Result run = Programs.javaThrough(
                List.of("sh", "-c", "ulimit -f 100; exec \"$@\"", "sh"), MAIN, "export", line, "-o", old);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("out.csv: cannot be written");
        assertThat(old).hasContent("old");
        assertThat(folder.toFile().list()).containsOnly("line.all", "out.csv");
    }

    @Test
    void theOldFileStandsUntilTheNewOneIsWhole() throws IOException {
        Path target = Files.writeString(folder.resolve("out.csv"), "old");

        Output.write(target, (channel, seekable) -> {
            channel.write(StandardCharsets.UTF_8.encode("new"));
            assertThat(target).hasContent("old");
        });

        assertThat(target).hasContent("new");
    }
}
