package dev.multibeam.format.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line into cells. */
final class Cells {
    /** Stands for any run of blanks and tabs. */
    static final char BLANKS = ' ';

    /** A time, or a number with its unit or hemisphere, is one cell although it holds blanks. */
    private static final Pattern WORD = Pattern.compile(
            "\"([^\"]*+)\"(?!\\S)|" + Stamp.SPACED + "(?!\\S)|\\S*\\d[°'\"]? (?:[NSEW]|[cm]?m|ft|m/s)(?!\\S)|\\S+");

    private static final Pattern COMMENT = Pattern.compile("[\\s\"]*+(?:[#%!]++|//)");

    /** A spreadsheet's error or its sign of a narrow column, or the heading of a column of numbers. */
    private static final Pattern FIRST_CELL =
            Pattern.compile("\"?#(?:N/A|NV\\b|[A-Z][A-Z/0]{2,9}[!?]|#{2,}+\"?[,;\\t]\"?-?\\d|[,;])");

    private Cells() {}

    /** The cells, trimmed and without their quotes. */
    static List<String> split(String line, char delimiter) {
        String text = plain(line);
        if (delimiter == BLANKS) {
            return WORD.matcher(text)
                    .results()
                    .map(word -> word.group(1) == null ? word.group() : trim(word.group(1)))
                    .toList();
        }
        List<String> cells = delimited(text, delimiter);
        // A spreadsheet that expected another delimiter saves each row as one quoted cell.
        return cells.size() == 1 && text.startsWith("\"") ? delimited(cells.get(0), delimiter) : cells;
    }

    /** False where a line is sure to be one cell. */
    static boolean canSplit(String line, char delimiter) {
        return delimiter == BLANKS ? line.chars().anyMatch(c -> c <= ' ' || c > '~') : line.indexOf(delimiter) >= 0;
    }

    /** Typographic minus signs, blanks and full-width digits as their ASCII forms. */
    static String plain(String line) {
        return Lines.isAscii(line)
                ? line
                : Normalizer.normalize(line.replace('º', '°'), Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('–', '-');
    }

    private static List<String> delimited(String text, char delimiter) {
        List<String> cells = new ArrayList<>();
        for (int start = 0; start <= text.length(); ) {
            while (text.startsWith(" ", start) || text.startsWith("=\"", start)) {
                start++;
            }
            int close = text.startsWith("\"", start) ? closingQuote(text, start) : -1;
            int end = text.indexOf(delimiter, Math.max(start, close));
            end = end < 0 ? text.length() : end;
            String cell = close < 0
                    ? text.substring(start, end)
                    : text.substring(start + 1, close).replace("\"\"", "\"") + text.substring(close + 1, end);
            cells.add(withoutApostrophes(trim(cell)));
            start = end + 1;
        }
        return cells;
    }

    private static int closingQuote(String text, int open) {
        int close = text.indexOf('"', open + 1);
        while (close >= 0 && text.startsWith("\"\"", close)) {
            close = text.indexOf('"', close + 2);
        }
        return close;
    }

    private static String withoutApostrophes(String cell) {
        if (!cell.startsWith("'")) {
            return cell;
        }
        return cell.substring(1, cell.length() > 1 && cell.endsWith("'") ? cell.length() - 1 : cell.length());
    }

    /** Where the text of a comment line starts; 0 for any other line. */
    static int commentStart(String line) {
        if (!line.isEmpty() && Character.isLetterOrDigit(line.charAt(0))) {
            return 0;
        }
        Matcher comment = COMMENT.matcher(line);
        return comment.lookingAt() && !FIRST_CELL.matcher(line).lookingAt() ? comment.end() : 0;
    }

    /** Without blanks of any kind at its ends, the no-break space included. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
