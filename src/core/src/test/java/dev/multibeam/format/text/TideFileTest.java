package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.format.text.TextOptions.DateOrder;
import dev.multibeam.format.text.TextOptions.Units;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Series;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TideFileTest extends TextFixture {
    private Series read(String text) throws IOException {
        return TideFile.read(file(text), TextOptions.DEFAULT, warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,height\n2024-03-15T10:00:00Z,1.524\n2024-03-15T13:30:00Z,-0.762",
                "2024-03-15T10:00:00Z 1.524\n2024-03-15T13:30:00Z -0.762",
                "2024-03-15 10:00 1,524\n2024-03-15 13:30 -0,762",
                "2024-03-15,10:00,1.524\n2024-03-15,13:30,-0.762",
                "\uFEFFPegel Büsum;;\r\n;;\r\nDatum;Uhrzeit;Pegel [cm]\r\n15.03.2024;10:00;152,4\r\n\r\n15.03.2024;13:30;-76,2\r\n",
                "Station,9414290\nExported,2024-04-01,12:00\n\"HEIGHT\",\"Time\"\n\"1,524\",\"3/15/2024 10:00 AM\"\n\"−0,762\",\"3/15/2024 1:30 PM\"",
                "Time\tLevel\tFlag\n15 Mar 2024 10:00\t1.524\t0\n15-MAR-24 13:30:00\t(0.762)\t0",
                "Date Time Water Level (ft)\nMarch 15, 2024 10:00 5.0\nMarch 15, 2024 13:30 -2.5",
                "# time tide\n1710496800 1.524\n1710509400.000 -0.762",
                "1710496800000,1.524\n1710509400000,-0.762",
                "202403151000 1.524\n20240315133000 -0.762",
                "20240315 100000 1.524\n20240315 133000 -0.762",
                "2024-03-15T11:00+01:00,1.524\n2024-03-15 08:30:00 -0500,-0.762",
                "time (UTC-8),tide_ft\n2024-03-15 02:00,5\n2024-03-15 05:30,-2.5",
                "time [Europe/Oslo];tide\n2024-03-15 11:00;1,524\n2024-03-15 14:30;-0,762",
                "Time zone: UTC+05:30\nUnits: feet\n2024-03-15 15:30 5\n2024-03-15 19:00 -2.5",
                "local time,time_utc,tide\n2024-03-15 11:00,2024-03-15 10:00,1.524\n2024-03-15 14:30,2024-03-15 13:30,-0.762",
                "time,tz,value,unit\n2024-03-15 11:00,CET,5,ft\n2024-03-15 13:30,UTC,-76.2,cm",
                "time,ssh\nUTC,mm\n2024-03-15T10:00Z,1524\n2024-03-15T13:30Z,-762",
                "datum,date,time,height\nLAT,2024-03-15,10:00,1.524 m\nLAT,2024-03-15,13:30,-2.5 ft",
                "date,height\n45366.4166666667,1.524\n45366.5625,-0.762",
                "--------\n2024/03/15 10:00:00 1.524 0.01\n2024/03/15 13:30:00 -0.762 0.02",
                "2024 03 15 10 00 00 1.524\n2024 03 15 13 30 00 -0.762",
                "2024 75 10 0 0.0 1.524\n2024 75 13 30 0.0 -0.762",
                "2024 75 600 0.0 1.524\n2024 75 810 0.0 -0.762",
                "YYYY MM DD hh mm tide\n2024 3 15 10 0 1.524\n2024 3 15 13 30 -0.762",
                "Date,Time (GMT),Predicted (ft),Preliminary (ft),Verified (ft)\n2024/03/15,10:00,4,4.9,5\n2024/03/15,13:30,-2,-2.5,-",
                "$ATIDE,202403151000,-1.524\n$ATIDE,202403151330,0.762",
                "time,height\n2024-03-15 13:30,-0.762\ntime,height\n2024-03-15 10:00,1.524\n2024-03-15 13:30,-0.762"
            })
    void everySpellingGivesTheSameSeries(String text) throws IOException {
        Series tide = read(text);
        assertThat(tide.times()).containsExactly(time("2024-03-15T10:00:00Z"), time("2024-03-15T13:30:00Z"));
        assertThat(tide.values()).containsExactly(1.524f, -0.762f);
        assertThat(warnings.lines()).isEmpty();
    }

    @Test
    void asksWhetherDayOrMonthComesFirst() throws IOException {
        String text = "time,height\n01/02/2024 10:00,1\n";
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("input.txt, line 2", "01/02/2024", "text.dates");
        TextOptions monthFirst = new TextOptions(DateOrder.MDY, Units.UNSET, null);
        assertThat(TideFile.read(file(text), monthFirst, warnings).times())
                .containsExactly(time("2024-01-02T10:00:00Z"));
        assertThat(read(text + "13/02/2024 10:00,1").times()).startsWith(time("2024-02-01T10:00:00Z"));
        assertThat(TideFile.read(file(text.replace("time", "time (dd/mm/yyyy hh:mm)")), monthFirst, warnings)
                        .times())
                .containsExactly(time("2024-02-01T10:00:00Z"));
    }

    @Test
    void asksForTheUnitOfNoaasDataService() throws IOException {
        String text = "Date Time, Water Level, Sigma, O, F, R, L, Quality \n2024-03-15 10:00,5.000,0.02,0,0,0,0,v\n";
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("line 2", "5.000", "text.units");
        assertThat(TideFile.read(file(text), FEET, warnings).values()).containsExactly(1.524f);
        assertThat(warnings.lines()).singleElement().asString().contains("UTC");
    }

    @Test
    void theFilesOwnUnitWinsOverTheSetting() throws IOException {
        assertThat(TideFile.read(file("time,tide (m)\n2024-03-15 10:00,2"), FEET, warnings)
                        .values())
                .containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Time (LST/LDT),Verified (m)~2024/03/15,10:00,1           | does not tell the offset
            All times are local~time,height~2024-03-15 10:00,1            | does not tell the offset
            2024-03-15 10:00 CST,1                                        | "CST"
            Gauge zero (ft): 12~time,height~2024-03-15 10:00,1            | text.units
            2024-03-15 10:00,120~2024-03-15 11:00,180                     | text.units
            2024-03-15 10:00,1,25~2024-03-15 11:00,1,50                   | which column
            time,temperature~2024-03-15 10:00,8.5                         | which column
            2024 3 5 10 0 1.5~2024 3 5 11 0 1.6                           | day of the year
            time,height~10:00,1.5                                         | no date
            time,height~45366.5,1.5                                       | days or seconds
            time,height~2024-03-15 10:00,1~height,time~2,2024-03-15 11:00 | second header
            time,height                                                   | expected rows
            """)
    void refusesToGuess(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("input.txt", cause);
    }

    @Test
    void aBadRowCostsThatRow() throws IOException {
        Series tide = read("""
                time,height
                2024-03-15 09:00,
                2024-03-15 10:00,1.0
                2024-03-15 10:10,-999
                2024-02-30 10:20,1.2
                2024-03-15 10:30,1,3
                2024-03-15 10:40,140
                2024-03-15 10:50,1.5
                2024-03-15 10:50,1.6
                2024-03-15 11:00,1.7
                """);
        assertThat(tide.values()).containsExactly(1, 1.5f, 1.7f);
        assertThat(warnings.lines())
                .containsExactly(
                        "left out: the row has no height (2 times, first in line 2)",
                        "left out: the time is not readable (in line 5)",
                        "left out: the row has more values than the table has columns (in line 6)",
                        "left out: the height is further from the others than any tide (in line 7)",
                        "left out: an earlier row has another height for the same time (in line 9)");
    }

    @Test
    void readsGzipAndNamesAWorkbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write("1710496800 1.5".getBytes(StandardCharsets.UTF_16));
        }
        assertThat(TideFile.read(file(bytes.toByteArray()), TextOptions.DEFAULT, warnings)
                        .values())
                .containsExactly(1.5f);
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("save it as CSV");
    }
}
