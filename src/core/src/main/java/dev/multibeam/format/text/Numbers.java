package dev.multibeam.format.text;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers as any country writes them. Each constant is what a file shows its decimal mark to be. */
enum Numbers {
    POINT,
    COMMA,
    /** The file shows both or neither: a lone point or comma is the decimal mark. */
    EITHER;

    /** A double holds every whole number of so many digits, so that one division rounds as a parser would. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("([-+]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)[.,](\\d*+))?");
    /** Negative numbers as a spreadsheet's accounting formats write them. */
    private static final Pattern BOOKKEEPING = Pattern.compile("\\([\\d.,]++\\)|[\\d.,]++-");

    private static final Pattern MISSING =
            Pattern.compile("(?i)-*|nan|#?n/?a|null|none|-?9{3,}(?:[.,](?:0*|9*))?|-99(?:[.,](?:0*|9*))?");
    private static final String PART = "(\\d{1,3}+(?:[.,]\\d++)?)";
    private static final Pattern ANGLE = Pattern.compile("(?i)([NSEW])? ?([-+])?" + PART + "(?:[ °º:d]++" + PART
            + "(?:[ '′’:]++" + PART + ")?)?[ °º'′’\"″”]*+([NSEW])?");

    /** The mark that these cells use where it cannot be a thousands separator. */
    static Numbers of(Stream<String> cells) {
        Set<Numbers> seen = EnumSet.noneOf(Numbers.class);
        cells.filter(cell -> !Double.isNaN(EITHER.parse(cell))).forEach(cell -> {
            int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            Numbers shown = mark >= 0 && cell.charAt(mark) == '.' ? POINT : COMMA;
            if (mark >= 0 && !seen.contains(shown)) {
                Matcher grouped = GROUPED.matcher(cell);
                if (!(grouped.matches() && grouped.group(3) == null)) {
                    seen.add(shown);
                }
            }
        });
        return seen.size() == 1 ? seen.iterator().next() : EITHER;
    }

    /** NaN when the text is no number. */
    double parse(String text) {
        double decimal = this == COMMA ? Double.NaN : simpleDecimal(text);
        return Double.isNaN(decimal) ? parseAnyForm(text) : decimal;
    }

    /** Nearly all cells are a few digits and a point, which need no pattern. NaN for any other. */
    private static double simpleDecimal(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        long digits = 0;
        long divisor = 0;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && i < EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                divisor *= 10;
            } else if (c == '.' && divisor == 0 && i > first) {
                divisor = 1;
            } else {
                return Double.NaN;
            }
        }
        double magnitude = text.length() == first ? Double.NaN : (double) digits / Math.max(1, divisor);
        return first == 0 ? magnitude : -magnitude;
    }

    private double parseAnyForm(String text) {
        boolean otherMark = this != EITHER && text.indexOf(this == POINT ? ',' : '.') >= 0;
        boolean plain = PLAIN.matcher(text).matches();
        if (otherMark || !plain) {
            Matcher grouped = GROUPED.matcher(text);
            if (grouped.matches()) {
                return Double.parseDouble(
                        grouped.group(1).replace(grouped.group(2), "") + "." + Objects.toString(grouped.group(3), ""));
            }
        }
        if (plain) {
            return Double.parseDouble(text.replace(',', '.'));
        }
        return BOOKKEEPING.matcher(text).matches() ? -parse(text.replaceAll("[-()]", "")) : Double.NaN;
    }

    /** Whether the cell says that there is no value: empty, NaN, a dash, -999 and their like. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /**
     * Degrees from a decimal number or from degrees, minutes and seconds, with a sign or a hemisphere; else NaN.
     *
     * @param hemispheres NS or EW
     */
    static double degrees(String text, String hemispheres) {
        if (PLAIN.matcher(text).matches() || BOOKKEEPING.matcher(text).matches()) {
            return EITHER.parse(text);
        }
        Matcher angle = ANGLE.matcher(text);
        if (!angle.matches() || (angle.group(1) != null && angle.group(6) != null)) {
            return Double.NaN;
        }
        String letter = angle.group(1) == null ? angle.group(6) : angle.group(1);
        int side = letter == null ? 0 : hemispheres.indexOf(letter.toUpperCase(Locale.ROOT));
        double minutes = angle.group(4) == null ? 0 : EITHER.parse(angle.group(4));
        double seconds = angle.group(5) == null ? 0 : EITHER.parse(angle.group(5));
        if (side < 0 || minutes > 60 || seconds > 60) {
            return Double.NaN;
        }
        double degrees = EITHER.parse(angle.group(3)) + minutes / 60 + seconds / 3600;
        return side == 1 || "-".equals(angle.group(2)) ? -degrees : degrees;
    }
}
