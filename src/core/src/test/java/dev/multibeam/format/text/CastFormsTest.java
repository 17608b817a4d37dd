package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.format.text.TextOptions.Clock;
import dev.multibeam.format.text.TextOptions.DateOrder;
import dev.multibeam.format.text.TextOptions.Units;
import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import dev.multibeam.testing.TextSamples;
import dev.multibeam.testing.TextSamples.Sample;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CastFormsTest extends TextFixture {
    private static final String SEA_BIRD =
            "# name 0 = depSM: Depth [salt water, m]\n# name 1 = svCM: Sound Velocity [Chen-Millero, m/s]\n*END*\n";

    private Inspection inspect(String text) throws IOException {
        return Inspection.of(file(text), null, TextOptions.DEFAULT);
    }

    private Cast cast(String text) throws IOException {
        return ProfileFile.read(file(text), TextOptions.DEFAULT, warnings).get(0);
    }

    /** Rows in which the speed is 1500 plus the row's number from 0. */
    private static String rows(double... depths) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < depths.length; i++) {
            rows.append(depths[i]).append(' ').append(1500 + i).append('\n');
        }
        return rows.toString();
    }

    static List<Sample> samples() {
        return TextSamples.CASTS;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyMakersFormGivesTheSameCast(Sample sample) throws IOException {
        Inspection read = inspect(sample.text());
        Cast cast = read.casts().get(0);

        assertThat(read.findings().form()).isEqualTo(sample.form());
        assertThat(cast.depths()).containsExactly(new float[] {1, 10, 20}, within(0.03f));
        assertThat(cast.speeds()).containsExactly(new float[] {1490.5f, 1488, 1481.25f}, within(0.1f));
        assertThat(read.warnings()).isEmpty();
        if (sample.has("time")) {
            assertThat(cast.time()).isEqualTo(time("2024-03-05T10:31:00Z"));
        }
        if (sample.has("position")) {
            assertThat(new double[] {cast.longitude(), cast.latitude()})
                    .containsExactly(new double[] {-10.5, 59.9}, within(1e-6));
        }
    }

    @Test
    void leavesOutTheDeckTheSoakTheHeaveAndTheWayUp() throws IOException {
        Inspection read = inspect(SEA_BIRD + "-0.1 0\n" + rows(-0.1, 0.4, 5, 9, 4, 0.5, 3, 8, 7, 12, 20, 15, 2));

        assertThat(read.casts().get(0).depths()).containsExactly(0.5f, 3, 8, 12, 20);
        assertThat(read.casts().get(0).speeds()).containsExactly(1505, 1506, 1507, 1509, 1510);
        assertThat(read.findings().leftOut())
                .containsEntry("out of the water", 2L)
                .containsEntry("at the surface or soaking", 4L)
                .containsEntry("no deeper than an earlier row", 1L)
                .containsEntry("on the way up", 2L);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void takesTheWayUpWhenOnlyThatWasLogged() throws IOException {
        assertThat(cast(SEA_BIRD + rows(19, 20, 10, 1)).speeds()).containsExactly(1503, 1502, 1501);
    }

    @Test
    void aSpikeInTheDepthHidesNoSamples() throws IOException {
        double[] depths = new double[30];
        Arrays.setAll(depths, i -> i == 5 ? 200 : i);
        assertThat(cast(SEA_BIRD + rows(depths)).depths()).hasSize(29).endsWith(29);
    }

    @Test
    void aPlainTableIsCutOnlyIfItIsARoundTrip() throws IOException {
        double[] depths = new double[21];
        Arrays.setAll(depths, i -> i <= 10 ? i : 20.5 - i);
        assertThat(cast(rows(depths)).depths()).hasSize(11);
        assertThat(cast(rows(5, 20, 1, 10)).depths()).containsExactly(1, 5, 10, 20);
    }

    @Test
    void manyRowsOnDeckDoNotTurnATableUpsideDown() throws IOException {
        assertThat(cast("depth,sv\n" + "-0.06,0\n".repeat(9) + "1,1500\n20,1490")
                        .depths())
                .containsExactly(1, 20);
    }

    /** Fresh water at 4 degrees weighs 1000 kg/m3, so 10 dbar are 100000 / 1000 / 9.806 = 10.20 m at 45 degrees. */
    @Test
    void pressureGivesDepthInTheCastsOwnWater() throws IOException {
        String header = "MiniCTD: S/N 1\nLatitude: 45\nTare: 10.1\nPressure units: dBar\n";
        Cast lake = cast(header + "01.000\t04.000\t00.001\n10.000\t04.000\t00.001\n");
        assertThat(lake.maxDepth()).isCloseTo(10.198f, within(0.005f));
        // Del Grosso and Mader give 1421.6 m/s for pure water at 4 degrees.
        assertThat(lake.speeds()[0]).isCloseTo(1421.6f, within(0.1f));
        // The check value of UNESCO 44 for salinity 35 at 5 degrees of 1968.
        assertThat(Seawater.density(35, 5 / 1.00024)).isCloseTo(1027.67547, within(1e-5));
    }

    @Test
    void subtractsTheAirFromAProbeThatWasNotTared() throws IOException {
        Cast cast = cast("""
                Tare Setting :\t0.000
                Date / Time\tSOUND VELOCITY;DBAR\tPRESSURE;C\tTEMPERATURE;
                05/03/2024 10:31:00\t0.000\t9.800\t10.000
                05/03/2024 10:31:10\t1490.000\t19.850\t10.000
                """);
        assertThat(cast.maxDepth()).isCloseTo(9.98f, within(0.01f));
        assertThat(warnings.lines()).singleElement().asString().contains("not tared", "9.80 dbar");
    }

    @Test
    void temperatureAloneAsksForASalinity() throws IOException {
        TextOptions ocean = new TextOptions(DateOrder.UNSET, Units.UNSET, null, 35, Clock.UNSET);
        for (String text : List.of(
                "depth,temperature\n0,10\n",
                "SEAS Version | 920\n   Depth\t Temperature\n 0.0\t 10.00\n",
                " ,0001 ,20240305,103100, , ,T07, 1,1m , ,0,E, ,\n 0.00,10.000,\n")) {
            assertThatThrownBy(() -> cast(text)).hasMessageContaining("svp.salinity");
            // Mackenzie's equation gives 1489.80 m/s.
            assertThat(ProfileFile.read(file(text), ocean, warnings).get(0).speeds()[0])
                    .isCloseTo(1489.8f, within(0.1f));
        }
    }

    @Test
    void readsTurosNetCdf() throws IOException {
        Cast cast = ProfileFile.read(file(TextSamples.turo()), TextOptions.DEFAULT, warnings)
                .get(0);
        assertThat(cast.depths()).containsExactly(1, 10);
        assertThat(cast.speeds()).containsExactly(1490.5f, 1488);
        assertThat(cast.time()).isEqualTo(time("2024-03-05T10:31:00Z"));
        assertThatThrownBy(() ->
                        ProfileFile.read(file(Arrays.copyOf(TextSamples.turo(), 90)), TextOptions.DEFAULT, warnings))
                .hasMessageContaining("cut off");
    }

    @Test
    void warnsOfABrokenWireAndOfASpreadsheetsError() throws IOException {
        cast("depth,speed\n#DIV/0!,1500\n100,1490\n500,1480\n501,1560\n");
        assertThat(String.join("\n", warnings.lines())).contains("in line 2", "jumps by 80 m/s at 501 m");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MiniSVP: S/N 1~Pressure units: furlongs~1.0 10.0 1500.0 | furlongs
            pressure (psia),sv~20,1500                              | psia
            depth,temperature,conductivity~1,10,38                  | mS/cm
            ( Absorption 1.0 0 202403051031 )~0 37.2 37.2           | absorption
            '# name 0 = depSM: Depth [m]~# file_type = binary~*END*' | binary
            '# name 0 = ptem~*END*~1 2'                             | names no columns
            SER1 Type: 9, Other~<END_OF_HEADER>~1 2 3               | .m1
            """)
    void refusesWhatItCannotUse(String text, String cause) {
        assertThatThrownBy(() -> cast(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("input.txt", cause);
    }

    @Test
    void namesABinaryFileWithoutItsBytes() {
        String bytes = "SECRET".chars().mapToObj(c -> (char) c + "\1\2 12\3").collect(Collectors.joining());
        assertThatThrownBy(() -> cast(bytes))
                .hasMessageEndingWith(
                        "this is a binary file, not text; export it as text from the program that wrote it");
    }
}
