package dev.multibeam.format.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One line of a table. */
record Row(int line, List<String> cells, Numbers numbers) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d) ?(?:°|([A-Za-z]{1,9})(?:/s)?)");
    private static final Pattern HEMISPHERE = Pattern.compile("(?i)[NSEW]");

    /** Empty past the last cell. */
    String text(Column column) {
        return cell(column.index());
    }

    private String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** Whether the cell is a number, a time or an angle. */
    static boolean isValue(String cell) {
        return cell.length() < 60
                && (!Double.isNaN(parse(cell, Numbers.EITHER))
                        || Stamp.parse(cell) != null
                        || (!cell.matches("[-+\\d., ]*") && !Double.isNaN(Numbers.degrees(cell, "NSEW"))));
    }

    private static double parse(String cell, Numbers numbers) {
        double value = numbers.parse(cell);
        if (!Double.isNaN(value) || cell.length() >= 60) {
            return value;
        }
        Matcher suffixed = WITH_UNIT.matcher(cell);
        boolean known = suffixed.matches() && (suffixed.group(2) == null || Unit.named(suffixed.group(2)) != null);
        return known ? numbers.parse(suffixed.group(1)) : Double.NaN;
    }

    /** The number as written, whatever its unit; NaN when there is none. */
    double peek(Column column) {
        return parse(text(column), numbers);
    }

    /** The number as written, whatever its unit; NaN when the cell is empty or says that it has no value. */
    double number(Column column) throws BadRowException {
        double value = peek(column);
        // A depth of 999 m is no marker.
        boolean marker = Double.isNaN(value)
                || value <= -99
                || (value >= 999 && column.role() != Role.DEPTH && column.role() != Role.PRESSURE);
        if (marker && Numbers.isMissing(text(column))) {
            return Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new BadRowException(column.label() + " is not a number");
        }
        return value;
    }

    /** The unit after the number, else in the next cell, else in the heading. */
    @Nullable
    Unit unit(Column column) {
        String text = text(column);
        if (!text.isEmpty() && text.length() < 60 && Character.isLetter(text.charAt(text.length() - 1))) {
            Matcher suffixed = WITH_UNIT.matcher(text);
            if (suffixed.matches() && suffixed.group(2) != null) {
                return Unit.named(suffixed.group(2));
            }
        }
        String next = cell(column.index() + 1);
        return column.unit() == null && (next.equals("ft") || next.equals("cm")) ? Unit.named(next) : column.unit();
    }

    /** Signed degrees; NaN when the cell has no value. The hemisphere, one of NS or EW, may be in the next cell. */
    double degrees(Column column, String hemispheres) throws BadRowException {
        String text = text(column);
        String next = cell(column.index() + 1);
        boolean lettered = next.length() == 1
                && HEMISPHERE.matcher(next).matches()
                && hemispheres.contains(next.toUpperCase(Locale.ROOT));
        double degrees = Numbers.degrees(lettered ? text + next : text, hemispheres);
        // 99 W is a longitude, not a marker.
        if (!(Math.abs(degrees) <= 360) && Numbers.isMissing(text)) {
            return Double.NaN;
        }
        if (Double.isNaN(degrees)) {
            throw new BadRowException(column.label() + " is not an angle");
        }
        return column.unit() == Unit.RADIAN ? Math.toDegrees(degrees) : degrees;
    }
}
