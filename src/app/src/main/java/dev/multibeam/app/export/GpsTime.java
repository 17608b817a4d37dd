package dev.multibeam.app.export;

import dev.multibeam.model.Times;
import java.util.stream.IntStream;

/** Converts UTC to the time that LAS files carry. */
final class GpsTime {
    private static final long GPS_EPOCH = Times.midnight(1980, 1, 6);
    private static final long ADJUSTMENT = 1_000_000_000 * Times.SECOND;

    /** The months, as yyyymm, that began just after a leap second. None has been announced since 2017. */
    private static final long[] LEAPS = IntStream.of(
                    198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707,
                    199901, 200601, 200901, 201207, 201507, 201701)
            .mapToLong(month -> Times.midnight(month / 100, month % 100, 1))
            .toArray();

    private GpsTime() {}

    /** Adjusted standard GPS time: seconds since the GPS epoch, leap seconds included, less a thousand million. */
    static double adjusted(long utcMicros) {
        int leaps = LEAPS.length;
        while (leaps > 0 && utcMicros < LEAPS[leaps - 1]) {
            leaps--;
        }
        return Times.seconds(utcMicros - GPS_EPOCH + leaps * Times.SECOND - ADJUSTMENT);
    }
}
