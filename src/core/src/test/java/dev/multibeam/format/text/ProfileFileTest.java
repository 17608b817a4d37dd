package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFileTest extends TextFixture {
    private List<Cast> read(String text) throws IOException {
        return ProfileFile.read(file(text), TextOptions.DEFAULT, warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1524\n15.24 1508.76\n1524 1493.52",
                "0,1524\n15.24,1508.76\n1524,1493.52",
                "0 1524\n15,24 1508,76\n1524 1493,52",
                "1524\t0\n1508.76\t15.24\n1493.52\t1524",
                "Cast 3 at 12:00\nDepth (m)   Sound Speed (m/s)\n---- ----\n0 1524\n15.24 1508.76\n1524 1493.52",
                "Temp;SV;Tiefe\n8;1.524;0\n7;1.508,76;15,24\n4;1.493,52;1.524",
                "depth,speed\n0,\"1,524\"\n15.24,\"1,508.76\"\n\"1,524\",\"1,493.52\"",
                "depth_ft,velocity_fps\n0,5000\n50,4950\n5000,4900",
                "z c\n-1524 1493.52\n-15.24 1508.76\n0 1524"
            })
    void everyTableGivesTheSameCast(String text) throws IOException {
        Cast cast = read(text).get(0);
        assertThat(cast.depths()).containsExactly(0, 15.24f, 1524);
        assertThat(cast.speeds()).containsExactly(1524, 1508.76f, 1493.52f);
        assertThat(cast.time()).isEqualTo(Times.UNKNOWN);
        assertThat(cast.latitude()).isNaN();
        assertThat(warnings.lines()).isEmpty();
    }

    @Test
    void asksForTheUnitOfDepthsBesideSpeedsInFeet() throws IOException {
        assertThatThrownBy(() -> read("0 5000\n50 4950")).hasMessageContainingAll("input.txt, line 1", "text.units");
        assertThat(ProfileFile.read(file("0 5000\n50 4950"), FEET, warnings)
                        .get(0)
                        .depths())
                .containsExactly(0, 15.24f);
    }

    @Test
    void readsEveryCarisSection() throws IOException {
        List<Cast> casts = read("""
                [SVP_VERSION_2]
                2016 274.svp
                Section 2016-274 10:31:20 -00:30:00 151:15:36.0 first cast
                0.0 1534.6
                5.0 0
                6.0 1533.1
                [SVP_VERSION_2]
                joined.svp
                SECTION 2016-275 08:00 00:00:00 000:00:00
                1,5 1530,5
                """);
        assertThat(casts)
                .extracting(Cast::time)
                .containsExactly(time("2016-09-30T10:31:20Z"), time("2016-10-01T08:00:00Z"));
        assertThat(casts.get(0).latitude()).isEqualTo(-0.5);
        assertThat(casts.get(0).longitude()).isCloseTo(151.26, within(1e-9));
        assertThat(casts.get(0).speeds()).containsExactly(1534.6f, 1533.1f);
        assertThat(casts.get(1).latitude()).isNaN();
        assertThat(casts.get(1).depths()).containsExactly(1.5f);
        assertThat(warnings.lines()).singleElement().asString().contains("sound speed", "in line 5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "( SoundVelocity  1.0 0 202403151031 59.90000000 -10.50000000 -1 0 0 SSM P 0002 )\n0.00 1500.5\n10.00 1499.0\n",
                "$MVS10,00001,0002,103100,15,03,2024,0.0,1500.5,,,\r\n10.0,1499.0,,,\r\n5954.00,N,01030.00,W,0.0,probe, 2\\\r\n",
                "$MVS01,00001,0002,103100,15,03,2024,\r\n0.0,1500.5,8,35,\r\n10.0,1499.0,8,35,\r\n5954.00,N,01030.00,W,,\\\r\n",
                "date,time,lat,lon,depth,speed\n2024-03-15,10:31,59.9,-10.5,0,1500.5\n2024-03-15,10:32,59.9,-10.5,10,1499"
            })
    void keepsTimeAndPosition(String text) throws IOException {
        Cast cast = read(text).get(0);
        assertThat(cast.time()).isEqualTo(time("2024-03-15T10:31:00Z"));
        assertThat(new double[] {cast.longitude(), cast.latitude()})
                .containsExactly(new double[] {-10.5, 59.9}, within(1e-9));
        assertThat(cast.depths()).containsExactly(0, 10);
        assertThat(cast.speeds()).containsExactly(1500.5f, 1499);
        assertThat(warnings.lines()).isEmpty();
    }

    /** UNESCO 44's check values: salinity 40 (conductivity ratio 1.888091), 40 degrees of 1968, 10000 dbar, 30 N. */
    @ParameterizedTest
    @CsvSource({
        "S02,9712.653,40,0",
        "S20,9712.653,40,0",
        "S03,9712.653,8.102554,0",
        "S33,9712.653,8.102554,0",
        "S04,100,40,0",
        "S41,100.1,40,0.1",
        "S05,100,8.102554,0",
        "S52,100,8.102554,0"
    })
    void computesSpeedAndDepthAsUnescoDoes(String type, String level, String salt, String air) throws IOException {
        Cast cast = read("$MV" + type + ",00001,0001,000000,00,00,0000," + level + ",,39.990402," + salt
                        + ",\n3000.00,N,00100.00,E," + air + ",\\\n")
                .get(0);
        assertThat(cast.depths()[0]).isCloseTo(9712.653f, within(0.002f));
        assertThat(cast.speeds()[0]).isCloseTo(1731.995f, within(0.002f));
        assertThat(cast.time()).isEqualTo(Times.UNKNOWN);
    }

    @Test
    void computesSpeedFromACtdTable() throws IOException {
        Cast cast = read("Pressure (dbar),Temperature (°C),Salinity (PSU),Lat,Lon\n10000,39.990402,40,30,1")
                .get(0);
        assertThat(cast.depths()[0]).isCloseTo(9712.653f, within(0.002f));
        assertThat(cast.speeds()[0]).isCloseTo(1731.995f, within(0.002f));
    }

    @Test
    void reportsADamagedSspDatagram() throws IOException {
        assertThat(read("$MVS00,00001,0003,103100,15,03,2024,0.0,1500.5,,,\n10.0,1499.0,,,\n*00\\\n")
                        .get(0)
                        .depths())
                .containsExactly(0, 10);
        assertThat(warnings.lines())
                .hasSize(2)
                .anyMatch(line -> line.contains("checksum"))
                .anyMatch(line -> line.contains("fewer samples"));
    }

    @Test
    void refusesAFileWithoutSpeeds() {
        assertThatThrownBy(() -> read("0 8.5\n10 8.1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1300 to 1800");
        assertThatThrownBy(() -> read("depth,sv\n0,0")).hasMessageContainingAll("no usable", "in line 2");
    }
}
