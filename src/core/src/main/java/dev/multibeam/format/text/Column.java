package dev.multibeam.format.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table, and what its heading says.
 *
 * @param index from 0
 * @param heading as written; empty in a table without a header
 */
record Column(
        int index, String heading, Role role, @Nullable Unit unit) {
    /** Words that say whose value it is or how it is given, but not what. */
    private static final Pattern QUALIFIER = Pattern.compile(
            "gps|gnss|ins|imu|mru|nav|vessel|ship|vehicle|auv|rov|sensor|platform|position|pos|true|angle"
                    + "|wgs|utm|decimal|dec|positive|up|down|north|south|east|west|[nsewzc]|sec|seconds|per|psu|ppt|utc|gmt|local|iso|cd|lat|mllw|msl|\\d+");

    private static final Pattern SPELLING =
            Pattern.compile("(?i)(?<![a-z])(?:[dmyhtj]{1,4}(?:[-/.: T][dmyhsj]{1,4}){2,5}|hh:mm)(?![a-z])");
    private static final Pattern WORD_BREAK = Pattern.compile("[^a-z0-9]+|(?<=[a-z])(?=\\d)");
    private static final Pattern AFTER_NAME =
            Pattern.compile("(?i)[(\\[].*|[ _](?:above|below|in|re|rel|relative|to|wrt|since)[ _].*");
    private static final Pattern SURVEY_FOOT = Pattern.compile("(?i)us[ _-]?(?:survey[ _-]?)?f(?:oo|ee)?t");
    private static final Pattern BEFORE_BRACKET = Pattern.compile("^[^(\\[]*+");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=[a-z]{2})(?=[A-Z])");

    static Column of(int index, String heading) {
        if (heading.isEmpty()) {
            return new Column(index, heading, Role.UNKNOWN, null);
        }
        String text = SPELLING.matcher(heading).replaceAll(" ");
        Role role = role(AFTER_NAME.matcher(text).replaceFirst(""));
        // What stands in brackets comes first: rad(m) is a radar gauge.
        Unit bracketed = unitIn(BEFORE_BRACKET.matcher(text).replaceFirst(""));
        return new Column(index, heading, role, bracketed == null ? unitIn(text) : bracketed);
    }

    private static @Nullable Unit unitIn(String text) {
        Unit unit = text.matches("(?i)[(\\[]in\\.?[)\\]]") ? Unit.INCH : null;
        for (String word : words(SURVEY_FOOT.matcher(text).replaceAll("usft"))) {
            unit = unit == null ? Unit.named(word) : unit;
        }
        return unit;
    }

    private static Role role(String name) {
        Role whole = Role.named(String.join("", words(name)));
        if (whole != Role.UNKNOWN) {
            return whole;
        }
        String zone = Zones.namedIn(name);
        List<String> words = words(zone.isEmpty() ? name : name.replace(zone, " "));
        String first = words.isEmpty() ? "" : words.get(0);
        words.removeIf(word -> Unit.named(word) != null);
        if (words.size() == 1) {
            return Role.named(words.get(0));
        }
        words.removeIf(word -> QUALIFIER.matcher(word).matches() && !(word.equals("lat") && !isLevel(first)));
        return Role.named(String.join("", words));
    }

    /** After these LAT is the lowest astronomical tide. */
    private static boolean isLevel(String word) {
        return Set.of("tide", "height", "level", "water").contains(word);
    }

    private static List<String> words(String text) {
        String plain =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        return WORD_BREAK
                .splitAsStream(CAMEL_HUMP.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Whether the heading has one of these words, given in lower case. */
    boolean says(String... wanted) {
        return !Collections.disjoint(words(heading), List.of(wanted));
    }

    Column as(Role other) {
        return new Column(index, heading, other, unit);
    }

    /** For messages. */
    String label() {
        return heading.isEmpty() ? "column " + (index + 1) : Lines.quote(heading);
    }
}
