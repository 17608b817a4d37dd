package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KongsbergFramingTest extends SurveyFixture {

    @ParameterizedTest
    @CsvSource({"true,true", "false,false", "true,false", "false,true"})
    void detectsTheByteOrdersOfLengthAndDatagramSeparately(boolean littleLength, boolean littleBody)
            throws IOException {
        AllFile file = new AllFile().model(120).orders(order(littleLength), order(littleBody));
        Surveyed survey = read(file.fix(0, 60, 5).fix(2, 60, 5).xyz(1, 7, 0, 0, Beam.at(1, 2, 30)));

        assertOnlyAt(survey, 2, 1, 30);
        assertThat(survey.warnings()).isEmpty();
    }

    private static ByteOrder order(boolean little) {
        return little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    @Test
    void readsADatagramWithoutEtxAndChecksumWhenAnotherFollows() throws IOException {
        AllFile file = mooredAll().xyz(1, 7, 0, 0, NADIR).damage(bytes -> bytes.put(bytes.limit() - 3, new byte[3]));
        Surveyed survey = read(file.runtime(1));

        assertOnlyAt(survey, 0, 0, 30);
        assertOnlyWarning(survey, "datagram X has no checksum", "at byte 84");
    }

    @Test
    void skipsADatagramWhoseEndWasWipedWithItsChecksum() throws IOException {
        AllFile file = mooredAll().xyz(1, 7, 0, 0, NADIR).xyz(1.5, 8, 0, 0, Beam.at(0, 50, 90));
        Surveyed survey = read(file.damage(bytes -> bytes.put(44, new byte[20])).runtime(2));

        assertOnlyAt(survey, 0, 0, 30);
        assertOnlyWarning(survey, "datagram X ends in zeros", "at byte 148");
    }

    @Test
    void countsAWrongChecksumAndLeavesItsDatagramOut() throws IOException {
        AllFile file = mooredAll().xyz(1, 7, 0, 0, NADIR).damage(bytes -> bytes.putFloat(40, 3000));
        Surveyed survey = read(file.xyz(1.5, 8, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertOnlyWarning(survey, "line.all: datagram X has a wrong checksum and was skipped (at byte 84)");
    }

    @Test
    void readsATypeWhoseChecksumsAreAllWrong() throws IOException {
        AllFile file = mooredAll();
        for (int i = 0; i < 3; i++) {
            file.xyz(1, i, 0, 0, NADIR).damage(bytes -> bytes.putShort(bytes.limit() - 2, (short) 1));
        }
        Surveyed survey = read(file);

        assertThat(survey.depths()).containsExactly(30.0, 30.0, 30.0);
        assertOnlyWarning(survey, "wrong checksum and was read all the same (3 times, first at byte 84)");
    }

    @Test
    void stepsByTheLengthOverPaddingShortDatagramsAndUnknownTypes() throws IOException {
        AllFile file = new AllFile().installation(0, "").fix(0, 60, 5, 0x81, "GPGGA,irregular\0\0\0\0\0\0");
        file.datagram(0x72, 0, 0, file.fields().zeros(11))
                .datagram(0x7B, 0, 0, file.fields().text("abc"));
        Surveyed survey = read(file.fix(2, 60, 5).xyz(1, 7, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertThat(survey.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "3020,EM 3002",
        "3005,EM 3000D",
        "2045,EM 2040C",
        "850,ME70",
        "30,M3",
        "11034,HISAS",
        "712,EM 712",
        "9,EM 9"
    })
    void readsEveryModel(int model, String product) throws IOException {
        Surveyed survey = read(new AllFile().model(model).fix(1, 60, 5).xyz(1, 7, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertThat(survey.snapshot().files().get(0).sonar()).isEqualTo(product + " 100");
    }

    @Test
    void skipsADatagramWhoseCountNeedsMoreThanItsLength() throws IOException {
        AllFile file = mooredAll();
        file.datagram(
                'X',
                1,
                6,
                file.fields().u16(0, 15000).f32(0).u16(60_000, 60_000).zeros(29));
        Surveyed survey = read(file.xyz(1, 7, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertOnlyWarning(survey, "datagram X states more entries than its length holds", "at byte 84");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 100_000, Integer.MAX_VALUE, -1})
    void passesADatagramOfAnImpossibleLength(int length) throws IOException {
        AllFile file = mooredAll().runtime(1).damage(bytes -> bytes.putInt(0, length));
        Surveyed survey = read(file.xyz(1, 7, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertOnlyWarning(survey, "skipped (56 bytes, at byte 84)");
    }

    @Test
    void needsOnlyInstallationPositionAndDepthsAndReadsOnAfterThoseThatComeFirst() throws IOException {
        AllFile file = new AllFile()
                .installation(0, "WLZ=0,")
                .runtime(0)
                .runtime(0)
                .fix(0, 60, 5)
                .fix(2, 60, 5);
        Surveyed survey = read(file.xyz(1, 7, 0, 0, NADIR));

        assertOnlyAt(survey, 0, 0, 30);
        assertThat(survey.warnings()).isEmpty();
    }

    @Test
    void passesOverANetworkAttitudeThatCannotBeDecoded() throws IOException {
        AllFile file = mooredAll();
        file.datagram('n', 1, 0, file.fields().u16(500).text("a payload of some other sensor."));

        assertOnlyAt(read(file.xyz(1, 7, 0, 0, NADIR)), 0, 0, 30);
    }

    @Test
    void namesMbSystemsOwnDatagrams() throws IOException {
        AllFile file = mooredAll();

        assertOnlyWarning(read(file.datagram(0xE5, 1, 7, file.fields().zeros(41))), "MB-System's own");
    }
}
