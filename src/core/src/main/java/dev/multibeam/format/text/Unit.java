package dev.multibeam.format.text;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that a heading or a cell may name. */
enum Unit {
    METRE(1, "m|met(?:er|re)s?|ms|mps|mcd"),
    DECIMETRE(0.1, "dm|decimet(?:er|re)s?"),
    CENTIMETRE(0.01, "cm|centimet(?:er|re)s?"),
    MILLIMETRE(0.001, "mm|millimet(?:er|re)s?"),
    KILOMETRE(1000, "km|kilomet(?:er|re)s?"),
    SURVEY_FOOT(1200.0 / 3937, "usft|ftus|sft"),
    FOOT(0.3048, "ft|feet|foot|fps"),
    INCH(0.0254, "inch|inches"),
    FATHOM(1.8288, "fm|fathoms?"),
    DEGREE(1, "deg|degs|degrees?|dd"),
    RADIAN(180 / Math.PI, "rad|radians?"),
    GON(0.9, "gon"),
    DECIBAR(1, "db|dbar|decibars?"),
    BAR(10, "bar"),
    KILOPASCAL(0.1, "kpa"),
    MEGAPASCAL(100, "mpa"),
    PSI(0.689476, "psi");

    /** In metres, degrees or decibars. */
    final double size;

    private final Pattern spellings;

    Unit(double size, String spellings) {
        this.size = size;
        this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
    }

    static @Nullable Unit named(String word) {
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(word).matches())
                .findFirst()
                .orElse(null);
    }

    boolean isLength() {
        return compareTo(FATHOM) <= 0;
    }

    boolean isPressure() {
        return compareTo(DECIBAR) >= 0;
    }
}
