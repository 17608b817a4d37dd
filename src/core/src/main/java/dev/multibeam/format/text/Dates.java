package dev.multibeam.format.text;

import dev.multibeam.format.text.TextOptions.DateOrder;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Settles whether one file writes the day or the month first. Belongs to one thread. */
final class Dates {
    private static final Pattern NUMERIC =
            Pattern.compile("(?<![\\d./-])\\d\\d?([-/.])\\d\\d?\\1(?:\\d{4}|\\d\\d)(?![\\d.])");
    private static final Pattern DAY_FIRST = Pattern.compile("(?i)(?<![-/.a-z])(?:dd?|tt)[-/.]mm?[-/.][yj]{2}");
    private static final Pattern MONTH_FIRST = Pattern.compile("(?i)(?<![-/.a-z])mm?[-/.]dd?[-/.]yy");

    private final Source source;
    private final int firstLine;
    private DateOrder order;

    /** For the rows from {@code firstLine} on, under a {@code heading} that may spell out the order, as dd/mm/yyyy. */
    Dates(Source source, String heading, int firstLine) {
        this.source = source;
        this.firstLine = firstLine;
        this.order = only(
                DAY_FIRST.matcher(heading).find(), MONTH_FIRST.matcher(heading).find());
    }

    private static DateOrder only(boolean dayFirst, boolean monthFirst) {
        if (dayFirst == monthFirst) {
            return DateOrder.UNSET;
        }
        return dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    /** Midnight of the stamp's date; {@link Times#UNKNOWN} when it has none in the file's order. */
    long midnight(Stamp stamp, int line) throws IOException {
        if (stamp.dayFirst() != stamp.monthFirst() && order == DateOrder.UNSET) {
            order = settle(stamp, line);
        }
        return order == DateOrder.MDY ? stamp.monthFirst() : stamp.dayFirst();
    }

    private DateOrder settle(Stamp stamp, int line) throws IOException {
        long dayFirst = 0;
        long monthFirst = 0;
        long open = 0;
        boolean dotted = true;
        try (Lines lines = source.open()) {
            for (String text = lines.next(); text != null; text = lines.next()) {
                Matcher found = NUMERIC.matcher(text);
                Stamp date =
                        lines.number() >= firstLine && isRow(text) && found.find() ? Stamp.parse(found.group()) : null;
                if (date != null) {
                    dayFirst += date.monthFirst() == Times.UNKNOWN ? 1 : 0;
                    monthFirst += date.dayFirst() == Times.UNKNOWN ? 1 : 0;
                    open += date.dayFirst() != Times.UNKNOWN && date.monthFirst() != Times.UNKNOWN ? 1 : 0;
                    dotted &= found.group(1).equals(".");
                }
            }
        }
        DateOrder shown = only(dayFirst > 0, monthFirst > 0);
        DateOrder set = source.options().dates();
        // The setting covers every file of a survey, so it yields to one that shows its order, but not to one mistyped
        // row.
        if (set != DateOrder.UNSET && (shown == DateOrder.UNSET || (dayFirst + monthFirst == 1 && open > 0))) {
            return set;
        }
        if (shown != DateOrder.UNSET) {
            return shown;
        }
        if (dotted && monthFirst == 0) {
            return DateOrder.DMY;
        }
        String cause = dayFirst > 0
                ? "the file has dates with the day first and others with the month first, such as "
                        + Lines.quote(stamp.text())
                : Lines.quote(stamp.text()) + " could have the day or the month first";
        throw source.error(line, cause + "; set text.dates to dmy or mdy");
    }

    /** A footer such as "Printed 25/12/2024" says nothing of the rows' order. */
    private static boolean isRow(String text) {
        return Cells.commentStart(text) == 0 && (text.contains(":") || !Character.isLetter(text.charAt(0)));
    }
}
