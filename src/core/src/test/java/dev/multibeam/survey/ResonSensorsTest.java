package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.model.Times;
import dev.multibeam.testing.Fields;
import dev.multibeam.testing.S7kFile;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResonSensorsTest extends SurveyFixture {
    private static final double[] ANTENNA = {0, 4, 9};

    private static Fields customAttitude(int mask, int samples, double... values) {
        return Fields.littleEndian().u8(mask, 0).u16(samples).f32(2).f32(values);
    }

    @Test
    void reportsAFileWithoutPositionsWhateverItsSuffixsCase() throws IOException {
        new S7kFile().settings(1, 7, 1500, 0).bathymetry(1, 7, DOWN).write(folder.resolve("A.S7K"));
        Surveyed survey = readFolder();

        assertThat(survey.soundings()).isEmpty();
        assertThat(survey.unlocated()).isOne();
        assertWarns(survey, "A.S7K: ", "no positions");
    }

    @Test
    void saysSoWhenThereIsNoAttitudeAndNoHeading() throws IOException {
        Surveyed survey =
                read(new S7kFile().fix(0, 60, 5).fix(2, 60 - 4 * METRE, 5).ping(1, 7, SLANT));

        assertThat(survey.soundings().get(0).from(60, 5)).containsExactly(new double[] {-10, -2, 17.321}, within(0.05));
        assertWarns(survey, "no roll and pitch");
        assertWarns(survey, "course over ground was used");
    }

    @Test
    void gathersFixesThatComeInABatchAfterTheirPings() throws IOException {
        S7kFile file = new S7kFile()
                .attitude(1, 0, 0, 0, 0)
                .ping(1, 7, DOWN)
                .fix(2, 60, 5)
                .fix(0, 60, 5);

        assertOnlyAt(read(file), 0, 0, 30);
    }

    @Test
    void takesPitchAsBowUpAndHeaveAsUp() throws IOException {
        assertOnlyAt(read(mooredS7k().attitude(1, 0, 10, 0.5, 0).ping(1, 7, DOWN)), 0, 5.209, 29.044);
    }

    @Test
    void turnsThroughNorthTheShortWay() throws IOException {
        S7kFile file = mooredS7k().attitude(0.5, 0, 0, 0, 359).attitude(1.5, 0, 0, 0, 1);

        assertOnlyAt(read(file.ping(1, 7, SLANT)), 10, 0, 17.321);
    }

    @Test
    void prefers1015And1016AndMixesNoSources() throws IOException {
        S7kFile file =
                new S7kFile().fix(1, 60 + 9 * METRE, 5).navigation(0, 60, 5, 90).navigation(2, 60, 5, 90);
        file.attitude(1, 20, 20, 2, 200).attitudes(0, new double[] {0.5, 0, 0, 0, 90}, new double[] {1.5, 0, 0, 0, 90});

        assertOnlyAt(read(file.ping(1, 7, SLANT)), 0, -10, 17.321);
    }

    @Test
    void readsCustomAttitudeByItsMaskAndRate() throws IOException {
        // Roll, heading and a rate of pitch, at 0.5 s, 1 s and 1.5 s.
        double roll = Math.toRadians(30);
        S7kFile file =
                mooredS7k().record(1004, 0.5, customAttitude(0x16, 3, 0, 0, 9, roll, Math.PI, 9, roll, Math.PI, 9));

        assertOnlyAt(read(file.ping(1, 7, DOWN)), 15, 0, 25.981);
    }

    @Test
    void readsAllFourValuesOfACustomAttitude() throws IOException {
        S7kFile file = mooredS7k().record(1004, 1, customAttitude(0x0F, 1, Math.toRadians(10), 0, Math.PI / 2, 0.5));

        assertOnlyAt(read(file.ping(1, 7, DOWN)), 5.209, 0, 29.044);
    }

    @ParameterizedTest
    @CsvSource({"0,130", "1,30"})
    void addsAVehiclesDepthButNotTheWaterDepth(int descriptor, double depth) throws IOException {
        S7kFile file = levelS7k()
                .record(1008, 1, Fields.littleEndian().u8(descriptor).zeros(3).f32(100));

        assertOnlyAt(read(file.ping(1, 7, DOWN)), 0, 0, depth);
    }

    @Test
    void takesTheLatencyOffAFixsTime() throws IOException {
        S7kFile file = new S7kFile().frame(5, 64, 0).attitude(1, 0, 0, 0, 0);
        file.fix(0, 60, 5).damage(bytes -> bytes.putFloat(68, 0.5f));
        file.fix(2, 60 + 0.4 * METRE, 5).damage(bytes -> bytes.putFloat(68, 0.5f));

        assertOnlyAt(read(file.ping(1, 7, DOWN)), 0, 0.3, 30);
    }

    @ParameterizedTest
    @CsvSource({"7125,-2", "7003,2"})
    void appliesTheAntennasLeverArmUnlessPdsWroteTheFixes(int device, double north) throws IOException {
        S7kFile file = new S7kFile()
                .device(device, 0)
                .fix(1, 60, 5)
                .attitude(1, 0, 0, 0, 0)
                .device(7125, 0);
        file.installation(0, new double[] {1, 2, -3, 0, 0, 0}, ANTENNA, 0.5);

        assertOnlyAt(read(file.ping(1, 7, DOWN)), 1, north, 33.5);
    }

    @Test
    void turnsAReversedHeadByItsMountingHeading() throws IOException {
        S7kFile file = levelS7k().installation(0, new double[] {0, 0, 0, 0, 0, 180}, new double[3], 0);

        assertOnlyAt(read(file.ping(1, 7, SLANT)), -10, 0, 17.321);
    }

    @Test
    void prefersCalibratedOffsetsAndGivesEachDeviceItsOwn() throws IOException {
        S7kFile file = new S7kFile().device(100, 0).fix(1, 60, 5).attitude(1, 0, 0, 0, 0);
        file.record(1001, 0, Fields.littleEndian().f32(ANTENNA).zeros(12)).device(7125, 0);
        file.record(1001, 0, Fields.littleEndian().f32(1, 0, -1, 0, 0, 0)).ping(1, 7, SLANT);
        assertOnlyAt(read(file), 11, -4, 18.321);

        file.record(1002, 0, Fields.littleEndian().f32(2, 1, -2, Math.toRadians(30), 0, 0));
        assertOnlyAt(read(file), 2, -3, 22);
    }

    @Test
    void letsTheUserGiveWhatTheSonarDoesNotWrite() throws IOException {
        Surveyed survey = read(levelS7k().ping(1, 7, SLANT), "lever.sonar=2,1,0", "mount.roll=30", "draught=1.5");

        assertOnlyAt(survey, 1, 2, 21.5);
    }

    @Test
    void asksForTheHemisphereOfUtmPositions() throws IOException {
        S7kFile file = new S7kFile()
                .gridFix(1, 500_000, 100, 31)
                .attitude(1, 0, 0, 0, 0)
                .ping(1, 7, DOWN);

        assertThat(read(file).soundings()).isEmpty();
        assertWarns(read(file), "position.hemisphere");
        assertThat(read(file, "position.hemisphere=north").soundings().get(0).from(0, 3))
                .containsExactly(new double[] {0, 100.040, 30}, within(0.001));
    }

    @Test
    void tracesRaysThroughTheFilesProfile() throws IOException {
        // Straight down from 1500 m/s, losing 1 m/s a metre: z = 1500 (1 - exp(-0.02)).
        S7kFile file = levelS7k().profile(0, 0, 1500, 100, 1400).ping(1, 7, DOWN);

        assertOnlyAt(read(file), 0, 0, 29.702);
        assertOnlyAt(read(file, "svp=none"), 0, 0, 30);
    }

    @ParameterizedTest
    @CsvSource({"4,1,50,50", "0,1,50,50", "4,0,1e8,9712.653"})
    void readsCtdCastsOfBothAgesByDepthOrPressure(int frequencyBytes, int isDepth, double stored, double depth)
            throws IOException {
        // The last is UNESCO's check value: 10,000 dbar at 30° of latitude.
        Fields body = Fields.littleEndian()
                .zeros(frequencyBytes)
                .u8(1, 1, 1, isDepth, 1, 0x1F)
                .u16(0);
        body.f64(Math.toRadians(30), Math.toRadians(-40)).f32(1).u32(2).f32(35, 10, 0, 1490, 0, 35, 9, stored, 1495, 0);

        assertThat(read(levelS7k().record(1010, 1, body))
                        .snapshot()
                        .files()
                        .get(0)
                        .casts())
                .singleElement()
                .satisfies(cast -> {
                    assertThat((double) cast.maxDepth()).isCloseTo(depth, within(0.002));
                    assertThat(cast.speeds()).containsExactly(1490, 1495);
                    assertThat(cast.longitude()).isCloseTo(-40, within(1e-9));
                    assertThat(Times.iso(cast.time())).isEqualTo("2024-05-06T12:00:01.000Z");
                });
    }

    @Test
    void neverExtendsATideFileOverPingsThatItDoesNotCover() throws IOException {
        Path tide = Files.writeString(
                folder.resolve("tide.csv"), "time,tide\n2024-05-06T11:00:00Z,1\n2024-05-06T12:00:01Z,1\n");
        Surveyed survey = read(levelS7k().ping(1, 7, DOWN).ping(1.5, 8, DOWN), "tide=" + tide);

        assertOnlyAt(survey, 0, 0, 29);
        assertWarns(survey, "1 ping could not be placed", "the tide does not cover");
    }

    @Test
    void skipsALoggedTideThatNoWaterHas() throws IOException {
        Surveyed survey = read(levelS7k().tide(0, 1).tide(1, 1e24).tide(2, 1).ping(1, 7, DOWN), "tide=data");

        assertOnlyAt(survey, 0, 0, 29);
        assertWarns(survey, "record 1005 holds an impossible tide");
    }
}
