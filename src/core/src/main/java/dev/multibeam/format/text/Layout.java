package dev.multibeam.format.text;

import dev.multibeam.format.text.Source.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param titles the lines above the rows, other than the header
 * @param header the header's cells; empty when there is none
 * @param headerLine its number, else that of the first row
 * @param sample the first rows; at least one
 */
record Layout(
        char delimiter,
        List<Line> titles,
        List<String> header,
        int headerLine,
        List<Column> columns,
        List<Row> sample) {
    private static final int MOST_COLUMNS = 500;
    private static final String DELIMITERS = "\t;|," + Cells.BLANKS;
    private static final Pattern HEADING =
            Pattern.compile("\"([^\"]*+)\"|[^\\s(\\[]++(?:\\s*+[(\\[][^)\\]]*+[)\\]])?|[(\\[][^)\\]]*+[)\\]]");

    /** A zone or a unit with its value is a title, although its words are also names of columns. */
    private static final Pattern STATEMENT =
            Pattern.compile("(?i)\\W*+(?:time.?zone|units?)(?:\\s*+[:=]|\"?[,;\\t][^,;\\t]*+[,;\\t]*+$)");

    /** Null when no line has two values. */
    static @Nullable Layout of(List<Line> head) {
        List<Layout> candidates = new ArrayList<>();
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            List<Row> rows = new ArrayList<>();
            for (Line line : head) {
                boolean split = Cells.commentStart(line.text()) == 0 && Cells.canSplit(line.text(), delimiter);
                List<String> cells = split ? Cells.split(line.text(), delimiter) : List.of();
                if (values(cells) >= 2) {
                    rows.add(new Row(line.number(), cells, Numbers.EITHER));
                }
            }
            if (!rows.isEmpty()) {
                candidates.add(of(head, delimiter, rows));
            }
        }
        return candidates.stream().max(Comparator.comparingDouble(Layout::fit)).orElse(null);
    }

    /**
     * The layout that a {@link Form} describes. Only the delimiter is told from the rows; null when none has a value.
     *
     * @param more whether unnamed columns may follow the named ones
     */
    static @Nullable Layout described(
            List<Line> titles, List<String> header, boolean more, int headerLine, List<Line> lines) {
        List<Line> middle = lines.subList(lines.size() / 2, Math.min(lines.size(), lines.size() / 2 + 20));
        char delimiter = (char) DELIMITERS
                .chars()
                .boxed()
                .max(Comparator.comparingInt(candidate -> middle.stream()
                        .map(line -> Cells.split(line.text(), (char) candidate.intValue()))
                        .mapToInt(cells -> cells.size() < 2 ? -MOST_COLUMNS : 2 * values(cells) - filled(cells))
                        .sum()))
                .orElseThrow()
                .intValue();
        List<Row> rows = lines.stream()
                .map(line -> new Row(line.number(), Cells.split(line.text(), delimiter), Numbers.EITHER))
                .filter(row -> values(row.cells()) > 0)
                .toList();
        if (rows.isEmpty()) {
            return null;
        }
        int width = more
                ? Math.max(header.size(), commonest(rows, row -> row.cells().size()))
                : header.size();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.min(width, MOST_COLUMNS); i++) {
            Column column = Column.of(i, i < header.size() ? header.get(i) : "");
            boolean second = columns.stream().anyMatch(earlier -> earlier.role() == column.role());
            columns.add(second ? column.as(Role.UNKNOWN) : column);
        }
        return new Layout(delimiter, titles, header, headerLine, columns, withDecimalMark(rows));
    }

    private static List<Row> withDecimalMark(List<Row> rows) {
        Numbers numbers = Numbers.of(rows.stream().flatMap(row -> row.cells().stream()));
        return rows.stream()
                .map(row -> new Row(row.line(), row.cells(), numbers))
                .toList();
    }

    private static int filled(List<String> cells) {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The wrong delimiter leaves cells that are no values; the right one also splits the header. */
    private double fit() {
        double rows = sample.stream()
                .mapToDouble(row -> values(row.cells()) / (double) filled(row.cells()))
                .sum();
        return known(header) >= 2 ? 2 * rows : rows;
    }

    private static Layout of(List<Line> head, char delimiter, List<Row> rows) {
        int width = commonest(rows, row -> valueWidth(row.cells()));
        int first = rows.stream()
                .filter(row -> valueWidth(row.cells()) == width)
                .findFirst()
                .orElseThrow()
                .line();
        int cellCount = commonest(rows, row -> row.cells().size());
        List<String> header = List.of();
        int headerLine = 0;
        int known = 0;
        for (Line line : head) {
            // Titles can look like rows, so the search goes on until a header has rows under it.
            if (line.number() >= first && known >= 2 && rows.stream().anyMatch(row -> row.line() == line.number())) {
                break;
            }
            if (STATEMENT.matcher(line.text()).lookingAt()
                    || rows.stream().anyMatch(row -> row.line() == line.number())) {
                continue;
            }
            List<String> cells = headings(line.text(), delimiter, rows.get(rows.size() / 2));
            boolean fits = cells.size() >= width
                    && values(cells) == 0
                    && (delimiter != Cells.BLANKS || cells.size() == width || cells.size() == cellCount);
            boolean placed = line.number() < first
                    || (known(cells) >= 2 && rows.get(rows.size() / 2).line() > line.number());
            if (known >= 2 && line.number() == headerLine + 1 && areUnits(cells, header)) {
                header = withUnits(header, cells);
                known = known(header);
            } else if (fits
                    && placed
                    && known(cells) >= known
                    && (known(cells) >= 2 || (delimiter != Cells.BLANKS && looksLikeHeader(line, cells)))) {
                header = cells;
                known = known(header);
                headerLine = line.number();
            }
        }
        int above = headerLine;
        List<Row> sample = withDecimalMark(rows.stream()
                .filter(row -> row.line() > above && (above > 0 || row.line() >= first))
                .toList());
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.min(header.isEmpty() ? cellCount : header.size(), MOST_COLUMNS); i++) {
            Column column = Column.of(i, header.isEmpty() ? "" : header.get(i));
            // A header with one known name may be a title such as "Tide, Oslo", which must not hide the times.
            boolean misnamed = known < 2
                    && !column.role().isTime()
                    && sample.stream().allMatch(row -> Double.isNaN(row.peek(column)));
            columns.add(misnamed ? column.as(Role.UNKNOWN) : column);
        }
        int start = sample.get(0).line();
        List<Line> titles = head.stream()
                .filter(line -> line.number() < start && line.number() != above)
                .toList();
        return new Layout(delimiter, titles, header, above > 0 ? above : start, columns, sample);
    }

    /** For names that are not known. A title that a spreadsheet padded with delimiters has one cell. */
    private static boolean looksLikeHeader(Line line, List<String> cells) {
        return Cells.commentStart(line.text()) == 0
                && cells.stream()
                                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                                .count()
                        >= 2;
    }

    /** Splits a header. Between blanks it has to come out as {@code row} does, where a date and its time are one cell. */
    static List<String> headings(String line, char delimiter, Row row) {
        String text = line.substring(Cells.commentStart(line));
        if (delimiter != Cells.BLANKS) {
            return Cells.split(text, delimiter);
        }
        List<String> headings = new ArrayList<>();
        for (Matcher word = HEADING.matcher(text); word.find() && headings.size() < MOST_COLUMNS; ) {
            String next = word.group(1) == null ? word.group() : word.group(1);
            int last = headings.size() - 1;
            if (last >= 0
                    && belongTogether(
                            headings.get(last),
                            next,
                            last < row.cells().size() ? row.cells().get(last) : "")) {
                headings.set(last, headings.get(last) + " " + next);
            } else {
                headings.add(next);
            }
        }
        return headings;
    }

    private static boolean belongTogether(String first, String second, String cell) {
        Role before = Column.of(0, first).role();
        Role after = Column.of(0, second).role();
        if (before == Role.DATE && after == Role.TIME) {
            Stamp stamp = Stamp.parse(cell);
            return stamp != null && stamp.isTimed();
        }
        if (before == Role.TIME && Zones.namedIn(second).equals(second)) {
            return true;
        }
        return !first.matches(".*[)\\]]")
                && Role.named((first + second).replaceAll("[(\\[].*|\\W", "").toLowerCase(Locale.ROOT)) != Role.UNKNOWN;
    }

    private static boolean areUnits(List<String> cells, List<String> header) {
        return cells.size() <= header.size()
                && values(cells) == 0
                && cells.size() > 1
                && known(cells) < known(header)
                && cells.stream().anyMatch(cell -> Column.of(0, cell).unit() != null)
                && cells.stream().allMatch(cell -> cell.length() < 30);
    }

    /** Between blanks the time has no unit to hold its place, so units are matched from the right. */
    private static List<String> withUnits(List<String> header, List<String> units) {
        int shift = header.size() - units.size();
        return IntStream.range(0, header.size())
                .mapToObj(i -> i < shift || units.get(i - shift).isEmpty()
                        ? header.get(i)
                        : header.get(i) + " (" + units.get(i - shift) + ")")
                .toList();
    }

    static int known(List<String> headings) {
        return (int) headings.stream()
                .limit(MOST_COLUMNS)
                .filter(heading ->
                        heading.length() < 100 && Column.of(0, heading).role() != Role.UNKNOWN)
                .count();
    }

    static int values(List<String> cells) {
        return (int) cells.stream().filter(Row::isValue).count();
    }

    /** The number of cells up to the last value. */
    private static int valueWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && !Row.isValue(cells.get(width - 1))) {
            width--;
        }
        return width;
    }

    /** Of equally common widths the smaller: a decimal comma between commas adds a cell. */
    private static int commonest(List<Row> rows, ToIntFunction<Row> width) {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.forEach(row -> counts.merge(width.applyAsInt(row), 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
