package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The index follows the files and the settings, and its cache is never believed when it should not be. */
class ChangingSurveyTest {
    @TempDir
    Path folder;

    @TempDir
    Path cache;

    private static AllFile line(int hour, int pings, double depth) {
        AllFile file = new AllFile().fix(3600 * hour, 60, 5);
        for (int i = 1; i <= pings; i++) {
            file.xyz(3600 * hour + i - 0.5, i, 0, 0, Beam.at(0, 0, depth)).fix(3600 * hour + i, 60 + i * 1e-5, 5);
        }
        return file;
    }

    private Surveyed read(String... settings) throws IOException {
        return Surveyed.read(
                folder,
                Stream.concat(Stream.of("cache=" + cache), Stream.of(settings)).toArray(String[]::new));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> all = Files.walk(cache)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @Test
    void addedGrowingAndRemovedFilesShowUpAndOthersAreNotReadAgain() throws IOException {
        line(0, 3, 10).write(folder.resolve("a.all"));
        try (Survey survey = Surveyed.open(folder, "cache=" + cache)) {
            Snapshot first = survey.snapshot();
            assertThat(survey.snapshot()).isSameAs(first);
            AllFile growing = line(1, 4, 20);
            Files.write(folder.resolve("b.all"), Arrays.copyOf(growing.bytes(), growing.offsetOf(5) + 30));
            assertThat(survey.snapshot().valid().count()).isEqualTo(5);
            growing.write(folder.resolve("b.all"));
            assertThat(survey.snapshot().valid().count()).isEqualTo(7);
            assertThat(survey.snapshot().warnings()).isEmpty();
            assertThat(survey.snapshot().files().get(0).summary())
                    .isSameAs(first.files().get(0).summary());
            Files.delete(folder.resolve("a.all"));
            assertThat(Surveyed.of(survey.snapshot()).depths()).containsExactly(20.0, 20.0, 20.0, 20.0);
        }
    }

    @Test
    void aWarmCacheIsReadAndNotWritten() throws IOException {
        line(0, 3, 10).write(folder.resolve("a.all"));
        Surveyed cold = read();
        List<Object> written = identities();
        assertThat(read().soundings()).isEqualTo(cold.soundings());
        assertThat(identities()).isNotEmpty().isEqualTo(written);
        assertThat(folder.toFile().list()).containsExactly("a.all");
    }

    private List<Object> identities() throws IOException {
        List<Object> identities = new ArrayList<>();
        for (Path entry : entries()) {
            identities.add(List.of(entry, Files.getLastModifiedTime(entry)));
        }
        return identities;
    }

    @Test
    void aFileReplacedWithTheSameSizeAndDateIsReadAgain() throws IOException {
        Path file = line(0, 1, 10).write(folder.resolve("a.all"));
        FileTime date = Files.getLastModifiedTime(file);
        read();
        Files.setLastModifiedTime(line(0, 1, 11).write(file), date);
        assertThat(read().snapshot().valid().maxDepth()).isEqualTo(11);
    }

    @Test
    void changedSettingsAndTideFilesTakeEffectWithoutReopening() throws IOException {
        line(0, 1, 10).write(folder.resolve("a.all"));
        try (Survey survey = Surveyed.open(folder, "cache=" + cache)) {
            assertThat(survey.snapshot().valid().maxDepth()).isEqualTo(10);
            Files.writeString(folder.resolve("multibeam.properties"), "tide=tide.txt");
            for (String height : List.of("1", "2.5")) {
                Files.writeString(
                        folder.resolve("tide.txt"),
                        "2024-05-06T12:00:00Z " + height + "\n2024-05-06T12:01:00Z " + height);
                assertThat(survey.snapshot().valid().maxDepth()).isEqualTo(10 - Double.parseDouble(height));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flipped", "cut", "empty", "swapped"})
    void aDamagedCacheIsRebuilt(String damage) throws IOException {
        line(0, 5, 10).write(folder.resolve("a.all"));
        line(1, 2, 20).write(folder.resolve("b.all"));
        Surveyed whole = read();
        byte[] other = Files.readAllBytes(entries().get(entries().size() - 1));
        for (Path entry : entries()) {
            byte[] bytes = Files.readAllBytes(entry);
            bytes[bytes.length * 2 / 3] ^= 0x40;
            Files.write(
                    entry,
                    switch (damage) {
                        case "flipped" -> bytes;
                        case "cut" -> Arrays.copyOf(bytes, bytes.length / 2);
                        case "empty" -> new byte[0];
                        default -> other;
                    });
        }
        Surveyed again = read();
        assertThat(again.soundings()).isEqualTo(whole.soundings());
        assertThat(again.snapshot().valid()).isEqualTo(whole.snapshot().valid());
    }

    @Test
    void theCacheKeepsToItsSize() throws IOException {
        for (int hour = 0; hour < 30; hour++) {
            line(hour, 50, 10).write(folder.resolve(hour + ".all"));
        }
        assertThat(read("cache.size=0.05").soundings()).hasSize(1500);
        assertThat(entries().stream()
                        .mapToLong(entry -> entry.toFile().length())
                        .sum())
                .isBetween(1L, 50_000L);
    }

    @Test
    void withoutAWritableCacheItWorksFromMemoryAndSaysSoOnce() throws IOException {
        line(0, 3, 10).write(folder.resolve("a.all"));
        line(1, 3, 10).write(folder.resolve("b.all"));
        Path blocked = Files.createFile(cache.resolve("file")).resolve("cache");
        List<String> notices = Collections.synchronizedList(new ArrayList<>());
        Observer observer = new Observer() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        try (Survey survey = Survey.open(folder, Map.of("cache", blocked.toString()), Surveyed::builtIn, observer)) {
            assertThat(Surveyed.of(survey.snapshot()).soundings()).hasSize(6);
        }
        assertThat(notices).singleElement().asString().contains(blocked.toString(), "in memory");
    }

    @Test
    void gzipIsUnpackedOnceIntoTheCache() throws IOException {
        AllFile file = line(0, 10_000, 10);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.all.gz")))) {
            out.write(file.bytes());
        }
        assertThat(read().soundings()).hasSize(10_000);
        List<Object> written = identities();
        assertThat(entries())
                .filteredOn(entry -> entry.toString().endsWith(".unpacked"))
                .hasSize(file.bytes().length / (1 << 20) + 1);
        // Unpacking would write its blocks again.
        assertThat(read().soundings()).hasSize(10_000);
        assertThat(identities()).isEqualTo(written);
    }
}
