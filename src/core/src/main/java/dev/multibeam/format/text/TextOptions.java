package dev.multibeam.format.text;

import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a text file leaves open. What a file states itself always wins.
 *
 * @param dates the setting {@code text.dates}
 * @param units of heights, depths and sound speeds: the setting {@code text.units}
 * @param encoding the setting {@code text.encoding}, for text that is not Unicode; null for Windows-1252
 * @param salinity the setting {@code svp.salinity}, for casts of temperature alone; NaN when it is not set
 * @param clock the setting {@code nav.clock}, for SBET files
 */
public record TextOptions(
        DateOrder dates, Units units, @Nullable Charset encoding, double salinity, Clock clock) {
    public static final TextOptions DEFAULT = new TextOptions(DateOrder.UNSET, Units.UNSET, null);

    /** With neither a salinity nor a clock. */
    public TextOptions(DateOrder dates, Units units, @Nullable Charset encoding) {
        this(dates, units, encoding, Double.NaN, Clock.UNSET);
    }

    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TextOptions that
                && dates == that.dates
                && units == that.units
                && Objects.equals(encoding, that.encoding)
                && Double.compare(salinity, that.salinity) == 0
                && clock == that.clock;
    }

    @Override
    public int hashCode() {
        return Objects.hash(dates, units, encoding, salinity, clock);
    }

    /** The time scale of seconds of the week. */
    public enum Clock {
        UNSET,
        GPS,
        UTC
    }

    /** Whether 01/02/2024 has the day or the month first. */
    public enum DateOrder {
        UNSET,
        DMY,
        MDY
    }

    /** The unit of length. */
    public enum Units {
        UNSET,
        METRES,
        FEET
    }
}
