package dev.multibeam.format.text;

import dev.multibeam.model.Times;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as written: neither the order of day and month nor the zone is settled yet.
 *
 * @param dayFirst midnight of the date with the day read first; {@link Times#UNKNOWN} if there is no such date
 * @param monthFirst likewise; the same as {@code dayFirst} when the spelling leaves no choice
 * @param clock microseconds since midnight, or {@link Times#UNKNOWN}
 * @param zone as written; empty when none is
 */
record Stamp(String text, long dayFirst, long monthFirst, long clock, String zone) {
    private static final int SERIAL_OF_1970 = 25_569;
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}\\.?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";
    private static final String DATE =
            "(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d{4}[-/]\\d{3}|\\d\\d?[-/.]\\d\\d?[-/.](?:\\d{4}|\\d\\d)"
                    + "|\\d\\d?(?:st|nd|rd|th|\\.)?[-/ ]?" + MONTH + ",?[-/ ]?(?:\\d{4}|\\d\\d)|" + MONTH
                    + "[-/ ]{1,2}\\d\\d?(?:st|nd|rd|th)?,?[-/ ]\\d{4}"
                    + "|\\d{4}[-/ ]" + MONTH + "[-/ ]\\d\\d?)";
    private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d?(?:[.,]\\d++)?)?(?: ?[ap]\\.?m\\.?)?";
    private static final String OFFSET = "[-+]\\d\\d?(?::?\\d\\d)?";

    /** Finds a stamp among other words. An offset after a blank could be a height, unless more follows. */
    static final String SPACED = "(?i:(?:" + WEEKDAY + DATE + "(?:,?\\s++|[T_]))?" + CLOCK + "(?:" + OFFSET
            + "| [-+]\\d\\d:\\d\\d| [-+][01]\\d[034][05](?= )| ?(?:UTC?|GMT)(?:" + OFFSET
            + ")?| ?(?-i:Z|[A-Z]{2,3}T))?|" + WEEKDAY + DATE + ")";

    private static final Pattern WHOLE =
            Pattern.compile("(?i)" + WEEKDAY + "(?:(" + DATE + "|\\d{8})(?:$|,?\\s++(?:at )?|[T_:,-]))?"
                    + "(?:(\\d\\d?)[:h](\\d\\d)(?::(\\d\\d?(?:[.,]\\d++)?))?|(?<=.)(\\d\\d)\\.?(\\d\\d)(?:\\.?(\\d\\d(?:[.,]\\d++)?))?)?"
                    + "(?: ?([ap])\\.?m\\.?)?(?: ?(" + OFFSET + "|[a-z]{1,5}(?:" + OFFSET + ")?))?");
    private static final Pattern PARTS = Pattern.compile("(?i)\\d+|" + MONTHS);
    private static final Pattern DIGITS = Pattern.compile("(\\d{9,19})(?:[.,](\\d{1,12}))?");

    /** Null when the text is no date or time, or an impossible one. */
    static @Nullable Stamp parse(String text) {
        Matcher digits = DIGITS.matcher(text);
        if (digits.matches()) {
            return ofNumber(text, digits.group(1), Objects.toString(digits.group(2), "0"));
        }
        Matcher whole = WHOLE.matcher(text);
        if (!whole.matches()) {
            return null;
        }
        int hour = whole.group(2) != null ? 2 : 5;
        boolean timed = whole.group(hour) != null;
        long clock = timed
                ? clock(whole.group(hour), whole.group(hour + 1), whole.group(hour + 2), whole.group(8))
                : Times.UNKNOWN;
        String zone = Objects.toString(whole.group(9), "");
        if (timed ? clock == Times.UNKNOWN : whole.group(1) == null || !zone.isEmpty()) {
            return null;
        }
        if (whole.group(1) == null) {
            return new Stamp(text, Times.UNKNOWN, Times.UNKNOWN, clock, zone);
        }
        List<String> parts =
                PARTS.matcher(whole.group(1)).results().map(MatchResult::group).toList();
        Stamp stamp = new Stamp(text, date(parts, true), date(parts, false), clock, zone);
        return stamp.isDated() ? stamp : null;
    }

    /** yyyymmddhhmm with or without seconds, or the time since 1970 in the unit that its size implies. */
    private static @Nullable Stamp ofNumber(String text, String whole, String fraction) {
        int length = whole.length();
        if (length == 12 || length == 14) {
            Stamp stamp =
                    parse(whole.substring(0, 8) + "T" + whole.substring(8) + (length == 14 ? "." + fraction : ""));
            if (stamp != null) {
                return stamp;
            }
        }
        int excess = length <= 10 ? 0 : length - 10;
        if (excess % 3 != 0) {
            return null;
        }
        long time = Long.parseLong(whole.substring(0, length - excess)) * Times.SECOND
                + Times.micros(Double.parseDouble("0." + whole.substring(length - excess) + fraction));
        long clock = time % Times.DAY;
        return time < Times.midnight(2100, 1, 1) ? new Stamp(text, time - clock, time - clock, clock, "Z") : null;
    }

    /** From a spreadsheet's count of days, rounded to the millisecond; null outside 1970 to 2099. */
    static @Nullable Stamp ofSerial(String text) {
        double days = Numbers.EITHER.parse(text) - SERIAL_OF_1970;
        if (!(days >= 0 && days < Times.midnight(2100, 1, 1) / (double) Times.DAY)) {
            return null;
        }
        long time = Math.round(days * Times.DAY / Times.MILLISECOND) * Times.MILLISECOND;
        long clock = time % Times.DAY;
        return new Stamp(text, time - clock, time - clock, clock, "");
    }

    private static long clock(String hours, String minutes, @Nullable String seconds, @Nullable String half) {
        int hour = Integer.parseInt(hours);
        int minute = Integer.parseInt(minutes);
        double second = seconds == null ? 0 : Double.parseDouble(seconds.replace(',', '.'));
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        boolean possible = minute < 60 && second < 61 && (hour < 24 || (hour == 24 && minute == 0 && second == 0));
        return possible ? (hour * 3600L + minute * 60L) * Times.SECOND + Times.micros(second) : Times.UNKNOWN;
    }

    private static long date(List<String> parts, boolean dayFirst) {
        int first = number(parts.get(0));
        if (parts.size() == 1) {
            return Times.midnight(first / 10_000, first / 100 % 100, first % 100);
        }
        int second = number(parts.get(1));
        if (parts.size() == 2) {
            return dayOfYear(first, second);
        }
        int third = number(parts.get(2));
        if (parts.get(0).length() == 4) {
            return Times.midnight(first, second, third);
        }
        int year = parts.get(2).length() > 2 ? third : third + (third < 70 ? 2000 : 1900);
        boolean monthLeads = isName(parts.get(0)) || (!dayFirst && !isName(parts.get(1)));
        return monthLeads ? Times.midnight(year, first, second) : Times.midnight(year, second, first);
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static int number(String part) {
        return isName(part) ? MONTHS.indexOf(part.toLowerCase(Locale.ROOT)) / 4 + 1 : Integer.parseInt(part);
    }

    /** Midnight of a day counted from 1, or {@link Times#UNKNOWN}. */
    static long dayOfYear(int year, int day) {
        long start = Times.midnight(year, 1, 1);
        return start == Times.UNKNOWN || day < 1 || day > Year.of(year).length()
                ? Times.UNKNOWN
                : start + (day - 1) * Times.DAY;
    }

    /** The time with this time of day that lies nearest to {@code reference}. */
    static long nearest(long reference, long timeOfDay) {
        return reference + Math.floorMod(timeOfDay - reference + Times.DAY / 2, Times.DAY) - Times.DAY / 2;
    }

    boolean isDated() {
        return dayFirst != Times.UNKNOWN || monthFirst != Times.UNKNOWN;
    }

    boolean isTimed() {
        return clock != Times.UNKNOWN;
    }
}
