package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void aPlainDecimalOfAnyLengthIsRoundedAsJavaRoundsIt() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();
            assertThat(Numbers.POINT.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void signsAndPointsAloneAreNoNumbers() {
        for (String text : List.of("", "-", ".", "-.", "1.2.3", "--1", "1-1")) {
            assertThat(Numbers.EITHER.parse(text)).as(text).isNaN();
        }
    }

    @Test
    void aPointGroupsThousandsWhereTheMarkIsAComma() {
        assertThat(Numbers.COMMA.parse("1.502")).isEqualTo(1502);
        assertThat(Numbers.EITHER.parse("1.502")).isEqualTo(1.502);
    }
}
