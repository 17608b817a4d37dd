package dev.multibeam.format.nmea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.format.nmea.Reading.Quantity;
import dev.multibeam.format.nmea.Sentence.Checksum;
import dev.multibeam.model.Times;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
    private static Reading read(String text) {
        return Reading.of(Sentence.parse(text).orElseThrow()).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47 | RIGHT
            $GPGGA,123519,4807.039,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47 | WRONG
            12:00:00 $PSXN,23,0.30,-0.97,298.57,0.13*1b,17                    | RIGHT
            $GPHDT,236.03,T*1                                                 | RIGHT
            $GPHDT,236.03,T*                                                  | WRONG
            $GPHDT,236.03,T                                                   | ABSENT
            """)
    void comparesChecksums(String text, Checksum expected) {
        assertThat(Sentence.parse(text).orElseThrow().checksum()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$GPGGA,123519.5,4807.500,S,01130.000,W,1,08,0.9,545.4,M,46.9,M,,",
                "$GNGNS,123519.5,4807.500,S,01130.000,W,AN,08,0.9,545.4,46.9,,",
                "$INGGK,123519.5,031524,4807.500,S,01130.000,W,3,08,0.9,EHT5.4,M",
                "$PTNL,GGK,123519.5,031524,4807.500,S,01130.000,W,3,08,0.9,EHT5.4,M",
                "$GPRMC,123519.5,A,4807.500,S,01130.000,W,10,90,150324,,",
                "$gpgll,4807.500,s,01130.000,w,123519.5,a",
                "$PSIMSSB,123519.5,B01,A,,R,N,,-0.8399397025,-0.2007128640,52.1,0.5,,,"
            })
    void readsEachPositionSentence(String text) {
        Reading reading = read(text);
        assertThat(reading.get(Quantity.LATITUDE)).isCloseTo(-48.125, within(1e-8));
        assertThat(reading.get(Quantity.LONGITUDE)).isCloseTo(-11.5, within(1e-8));
        assertThat(reading.timeOfDay()).isEqualTo(45_319_500_000L);
        boolean dated = text.contains("GGK") || text.contains("RMC");
        assertThat(reading.date()).isEqualTo(dated ? Times.midnight(2024, 3, 15) : Times.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $PASHR,085335.000,224.19,T,-01.26,+00.83,+00.10,0.101,0.113,0.267,1,0 | -1.26 | 0.83  | 224.19 | 0.1
            $PSXN,23,0.30,-0.97,298.57,0.13                                       | 0.3   | -0.97 | 298.57 | -0.13
            $PRDID,-1.5,2.5,10                                                    | 2.5   | -1.5  | 10     | NaN
            $PHTRO,1.5,P,2.5,T                                                    | 2.5   | -1.5  | NaN    | NaN
            $HEHDT,12.5,T                                                         | NaN   | NaN   | 12.5   | NaN
            """)
    void givesAttitudeTheModelsSigns(String text, double roll, double pitch, double heading, double heave) {
        Reading reading = read(text);
        assertThat(new double[] {
                    reading.get(Quantity.ROLL),
                    reading.get(Quantity.PITCH),
                    reading.get(Quantity.HEADING),
                    reading.get(Quantity.HEAVE)
                })
                .containsExactly(Math.toRadians(roll), Math.toRadians(pitch), Math.toRadians(heading), heave);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$GPGGA,123519,4807.5,N,01130.0,E,0,00,,,M,,M,,",
                "$GPRMC,123519,V,4807.5,N,01130.0,E,,,060180,,",
                "$GPGLL,4807.5,N,01130.0,E,123519,V",
                "$GNTHS,27.23,V"
            })
    void takesNothingFromWhatIsMarkedInvalid(String text) {
        assertThat(read(text).values()).isEmpty();
        assertThat(read(text).date()).isEqualTo(Times.UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$GPGGA,123519,4807.5,N,011",
                "$GPGGA,123519,4877.5,N,01130.0,E,1,08,0.9",
                "$GPGGA,123519,4807.5,,01130.0,E,1,08,0.9",
                "$GPGGA,253519,4807.5,N,01130.0,E,1,08,0.9",
                "$GPZDA,120000,31,02,2024,,",
                "$HEHDT,1E2,T"
            })
    void refusesWhatIsCutOffOrImpossible(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$GPGSV,1,1,00", "$PSXN,20,1,0,0,0", "$PASHR,POS,0,5", "$PTNL,AVR,1", "$HCHDM,12.0,M"})
    void passesOverOtherSentences(String text) {
        assertThat(Reading.of(Sentence.parse(text).orElseThrow())).isEmpty();
    }
}
