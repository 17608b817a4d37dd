package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.clean.Cleaner;
import dev.multibeam.clean.Cleaning;
import dev.multibeam.clean.Range;
import dev.multibeam.format.ByteSource;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.registry.Formats;
import dev.multibeam.georef.Placer;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Rejection;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.PingReader;
import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.PlantedOutliers;
import dev.multibeam.testing.Samples;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code clean=auto} and the limits reject, and what they must keep. */
class CleaningTest extends SurveyFixture {
    /** Twelve pings half a metre apart, of 61 beams half a metre apart, with depths by ping and beam. */
    static AllFile line(DoubleBinaryOperator depth) {
        AllFile file = new AllFile().fix(0, 60, 5).fix(12, 60 + 6 * METRE, 5);
        for (int ping = 0; ping < 12; ping++) {
            int number = ping;
            file.xyz(
                    ping,
                    ping,
                    0,
                    0,
                    IntStream.range(0, 61)
                            .mapToObj(beam -> Beam.at(0, (beam - 30) / 2.0, depth.applyAsDouble(number, beam)))
                            .toArray(Beam[]::new));
        }
        return file;
    }

    /** Each as ping, beam and flag. */
    static List<String> rejected(Surveyed survey) {
        return survey.soundings().stream()
                .filter(sounding -> !sounding.flag().isEmpty())
                .map(sounding -> sounding.ping() + "/" + sounding.beam() + " " + sounding.flag())
                .toList();
    }

    private List<String> cleaned(DoubleBinaryOperator depth) throws IOException {
        return rejected(read(line(depth), "clean=auto", "rejected=true"));
    }

    @Test
    void spikesBurstsAndBadPingsGo() throws IOException {
        assertThat(cleaned((ping, beam) -> ping == 0 && beam == 0 ? 19 : ping == 5 && beam == 30 ? 21 : 20))
                .containsExactly("0/0 auto", "5/30 auto");
        assertThat(cleaned((ping, beam) -> ping == 5 && beam >= 10 && beam < 25 ? 18 : 20))
                .hasSize(15);
        assertThat(cleaned((ping, beam) -> ping == 11 ? 17 : 20)).hasSize(61).allMatch(one -> one.startsWith("11/"));
    }

    @Test
    void aMastOneBeamWideAndThreePingsLongStays() throws IOException {
        assertThat(cleaned((ping, beam) -> ping >= 4 && ping <= 6 && beam == 33 ? 9 : 20))
                .isEmpty();
    }

    @Test
    void aRockOfTwoPingsStaysButAHoleDoesNot() throws IOException {
        assertThat(cleaned((ping, beam) -> ping >= 4 && ping <= 5 && beam >= 33 && beam <= 34 ? 19 : 20))
                .isEmpty();
        assertThat(cleaned((ping, beam) -> ping >= 4 && ping <= 5 && beam >= 33 && beam <= 34 ? 21 : 20))
                .hasSize(4);
    }

    @Test
    void aMoundInOnePingStaysIfItIsJoinedToTheSeabed() throws IOException {
        assertThat(cleaned((ping, beam) -> ping == 5 ? 20 - Math.max(0, 1 - 0.3 * Math.abs(beam - 30)) : 20))
                .isEmpty();
    }

    @Test
    void slopesAndCliffsStayInAnyDirection() throws IOException {
        assertThat(cleaned((ping, beam) -> 20 + ping)).isEmpty();
        assertThat(cleaned((ping, beam) -> 20 + beam)).isEmpty();
        assertThat(cleaned((ping, beam) -> ping < 6 ? 20 : ping == 6 ? 24 : 30)).isEmpty();
        assertThat(cleaned((ping, beam) -> beam > 20 + 2 * ping ? 20 : 30)).isEmpty();
    }

    @Test
    void anObjectStaysThoughItsBeamsAndItsHeightChangeFromPingToPing() throws IOException {
        assertThat(cleaned((ping, beam) -> ping >= 4 && ping <= 6 && beam == (ping == 5 ? 34 : 33) ? 9 : 20))
                .isEmpty();
        // The top of a boulder, which only the middle ping has hit.
        assertThat(cleaned((ping, beam) ->
                        Math.abs(ping - 5) <= 1 && Math.abs(beam - 40) <= 2 ? (ping == 5 ? 17 : 17.8) : 20))
                .isEmpty();
    }

    @Test
    void anObjectStaysInABadPingAndBesideIt() throws IOException {
        assertThat(cleaned(
                        (ping, beam) -> ping >= 4 && ping <= 6 && beam >= 20 && beam < 30 ? 18.5 : ping == 6 ? 16 : 20))
                .hasSize(51)
                .allMatch(one -> one.startsWith("6/") && !one.matches("6/2. auto"));
    }

    @Test
    void aBadPingDoesNotConfirmABurstAtItsDepth() throws IOException {
        assertThat(cleaned((ping, beam) -> ping == 6 || (ping == 5 && beam >= 20 && beam < 30) ? 17 : 20))
                .hasSize(71);
    }

    @Test
    void aSpikeGoesFromASlopeThatIsSteeperThanItIsHigh() throws IOException {
        assertThat(cleaned((ping, beam) -> 20 + beam + (ping == 5 && beam == 10 ? 1 : 0)))
                .containsExactly("5/10 auto");
        assertThat(cleaned((ping, beam) -> 20 + ping + (ping == 5 && beam == 30 ? 1 : 0)))
                .containsExactly("5/30 auto");
    }

    @Test
    void theSeabedBetweenOutliersStays() throws IOException {
        assertThat(cleaned((ping, beam) -> ping != 5 ? 20 : beam == 20 ? 18 : beam >= 23 && beam < 26 ? 17 : 20))
                .containsExactly("5/20 auto", "5/23 auto", "5/24 auto", "5/25 auto");
    }

    @Test
    void scatterStaysAndASpikeBeyondItGoes() throws IOException {
        // Evenly within 2% of the depth, so that steps between beams reach 4%.
        double[] scatter = new Random(1).doubles(12 * 61, -0.4, 0.4).toArray();

        assertThat(cleaned((ping, beam) -> ping == 5 && beam == 30 ? 22 : 20 + scatter[(int) (61 * ping + beam)]))
                .containsExactly("5/30 auto");
    }

    /** The plantings of a recording are counted together, as one burst is over 1% of the outliers in a short one. */
    @ParameterizedTest
    @CsvSource({"em2040c-shallow, 2", "em710-two-position-systems, 4", "em122-deep, 8", "em2040-dual-head, 8"})
    void outliersPlantedInARecordingGoAndItsObjectStays(String name, int plantings) throws IOException {
        Map<String, IntSummaryStatistics> percents = new HashMap<>();
        for (int seed = 1; seed <= plantings; seed++) {
            PlantedOutliers survey = new PlantedOutliers(Samples.path("recorded/" + name + ".all"), seed);
            Path file = survey.file.write(folder.resolve(seed + ".all"));
            for (Surveyed.Sounding one :
                    Surveyed.read(file, "clean=auto", "rejected=true").soundings()) {
                if (!one.flag().equals("sonar")) {
                    String outlier = String.valueOf(survey.planted.get(List.of(one.ping(), one.head(), one.beam())));
                    percents.computeIfAbsent(outlier, kind -> new IntSummaryStatistics())
                            .accept(one.flag().isEmpty() ? 100 : 0);
                }
            }
        }

        assertThat(percents.get("true").getAverage()).isLessThan(1);
        assertThat(percents.get("false").getAverage()).isGreaterThan(95);
        assertThat(percents.get("null").getAverage()).isGreaterThan(99.5);
    }

    @Test
    void theSteepBankAndTheQuayWallOfARecordingStay() throws IOException {
        Snapshot snapshot = Surveyed.read(Samples.path("recorded/em710-two-position-systems.all"), "clean=auto")
                .snapshot();
        int steep = 0;
        int lost = 0;
        try (PingReader reader = snapshot.files().get(0).open()) {
            for (int row = 0; row < snapshot.files().get(0).rows(); row++) {
                Swath swath = reader.read(row);
                for (int i = 0; i < swath.ping.count; i++) {
                    double across = swath.ping.across[i];
                    // At the wall's foot, below 14 m, some echoes are false: they lie behind the wall.
                    if ((across > -8 && across < -3) || (across > 6 && swath.ping.depth[i] < 14)) {
                        steep++;
                        lost += swath.rejection(i) == Rejection.AUTO ? 1 : 0;
                    }
                }
            }
        }
        assertThat(steep).isGreaterThan(10_000);
        assertThat(lost).isLessThan(steep / 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"recorded/em2040c-shallow.all", "recorded/em2040-dual-head.all"})
    void aPingsVerdictIsTheSameInAnyOrderAndFromTheCache(String sample) throws IOException {
        Path path = new PlantedOutliers(Samples.path(sample), 1).file.write(folder.resolve("line.all"));
        IndexedFile file = Surveyed.read(path, "clean=auto").snapshot().files().get(0);
        PingTable pings = file.reference().catalog().pings();
        try (PingReader cached = file.open();
                ByteSource bytes = file.openBytes()) {
            Placer placer =
                    new Placer(file.reference(), Formats.named(file.format()).decoder(bytes, ReadOptions.DEFAULT));
            Cleaner anew =
                    new Cleaner(placer, pings, new Cleaning(true, Range.ALL, Range.ALL, null, List.of()), null, null);
            for (int step = 0; step < 2 * pings.size(); step++) {
                int row = step * 71 % pings.size();
                anew.place(row);
                Ping expected = cached.read(row).ping;

                assertThat(Arrays.copyOf(anew.swath().ping.status, expected.count))
                        .isEqualTo(Arrays.copyOf(expected.status, expected.count));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reject.angle=36|2|angle",
                "reject.angle=-36,90|1|angle",
                "reject.angle=,10|23|angle",
                "reject.depth=20.5,|60|depth",
                "reject.depth=0..20.5|1|depth"
            })
    void limitsRejectWhatLiesOutside(String limit, int perPing, String flag) throws IOException {
        // The outer beams, at 15 m and 20 m down, are 36.9° out. Beam 30 is the deep one.
        Surveyed survey = read(line((ping, beam) -> beam == 30 ? 21 : 20), limit, "rejected=true");

        assertThat(rejected(survey)).hasSize(12 * perPing).allMatch(one -> one.endsWith(flag));
        assertThat(survey.snapshot().files().get(0).summary().rejections())
                .containsOnly(Map.entry(Rejection.valueOf(flag.toUpperCase(Locale.ROOT)), 12L * perPing));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"reject.depth=40", "reject.depth=40,5", "reject.angle=50,60", "reject.angle=-5", "clean=yes"})
    void anAmbiguousLimitIsRefused(String setting) {
        assertThatThrownBy(() -> read(mooredAll(), setting)).hasMessageContaining("expected");
    }

    @Test
    void aSoundingKeepsItsKeyWhenRenamedAndRecomputed() throws IOException {
        Path original = Samples.path("recorded/em2040-dual-head.all");
        Path renamed = Files.copy(original, folder.resolve("other.all"));
        try (PingReader one = Surveyed.read(original).snapshot().files().get(0).open();
                PingReader other = Surveyed.read(renamed, "mount.roll=1")
                        .snapshot()
                        .files()
                        .get(0)
                        .open()) {
            assertThat(other.read(5).ping.depth[9]).isNotEqualTo(one.read(5).ping.depth[9]);
            assertThat(other.swath().key(9))
                    .isEqualTo(one.swath().key(9))
                    .isNotEqualTo(one.swath().key(10));
        }
    }
}
