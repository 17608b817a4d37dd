package dev.multibeam.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class TimesTest {
    @Property(seed = "1")
    void ordersTimesAndKeepsTheFirstOfEqualOnes(@ForAll List<@LongRange(max = 40) Long> times) {
        int[] expected =
                times.stream().distinct().sorted().mapToInt(times::indexOf).toArray();
        assertThat(Times.ascendingDistinct(
                        times.stream().mapToLong(time -> time).toArray(), times.size()))
                .isEqualTo(expected);
    }

    @Test
    void writesMillisecondsEvenWhenTheyAreZero() {
        assertThat(Times.iso(Times.of(Instant.parse("2019-12-31T23:59:59.9996Z"))))
                .isEqualTo("2020-01-01T00:00:00.000Z");
    }

    @Test
    void everyDayUntil2200StartsWhenTheCalendarSays() {
        for (LocalDate day = LocalDate.EPOCH; day.getYear() < 2200; day = day.plusDays(1)) {
            assertThat(Times.midnight(day.getYear(), day.getMonthValue(), day.getDayOfMonth()))
                    .isEqualTo(day.toEpochDay() * Times.DAY);
        }
        assertThat(Times.midnight(2100, 2, 29)).isEqualTo(Times.UNKNOWN);
        assertThat(Times.midnight(2199, 12, 32)).isEqualTo(Times.UNKNOWN);
        assertThat(Times.midnight(2024, 5, Integer.MAX_VALUE)).isEqualTo(Times.UNKNOWN);
    }
}
