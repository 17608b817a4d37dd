package dev.multibeam.format.nmea;

import dev.multibeam.model.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One sentence split into its fields. Immutable.
 *
 * @param fields in upper case; the first is the address, such as GPGGA
 */
public record Sentence(List<String> fields, Checksum checksum) {

    private static final Pattern SATELLITE_SYSTEM = Pattern.compile("G[ABLNPQ]|BD");

    /** How the sentence's checksum compares with its text. */
    public enum Checksum {
        ABSENT,
        RIGHT,
        WRONG
    }

    /** The first sentence in the text, whatever stands before its $ or after its checksum. */
    public static Optional<Sentence> parse(String text) {
        int start = text.indexOf('$') + 1;
        if (start == 0) {
            return Optional.empty();
        }
        int end = start;
        int sum = 0;
        while (end < text.length() && !isEnd(text.charAt(end))) {
            sum ^= text.charAt(end++);
        }
        String body = text.substring(start, end).toUpperCase(Locale.ROOT);
        List<String> fields = new ArrayList<>(20);
        for (int from = 0, to = 0; to < body.length(); from = to + 1) {
            int comma = body.indexOf(',', from);
            to = comma < 0 ? body.length() : comma;
            fields.add(
                    from == 0 ? body.substring(0, to) : body.substring(from, to).strip());
        }
        return fields.size() < 2 || !isAddress(fields.get(0))
                ? Optional.empty()
                : Optional.of(new Sentence(Collections.unmodifiableList(fields), compare(text, end, sum)));
    }

    private static boolean isEnd(char c) {
        return c == '*' || c == '$' || c == '\r' || c == '\n';
    }

    /** A capital and three to seven more capitals or digits. */
    private static boolean isAddress(String field) {
        boolean fits = field.length() >= 4 && field.length() <= 8;
        for (int i = 0; fits && i < field.length(); i++) {
            char c = field.charAt(i);
            fits = (c >= 'A' && c <= 'Z') || (i > 0 && c >= '0' && c <= '9');
        }
        return fits;
    }

    private static Checksum compare(String text, int star, int sum) {
        if (!text.startsWith("*", star)) {
            return Checksum.ABSENT;
        }
        // Some devices leave out a leading zero.
        int end = star + 1;
        while (end < Math.min(star + 3, text.length()) && HexFormat.isHexDigit(text.charAt(end))) {
            end++;
        }
        return end > star + 1 && HexFormat.fromHexDigits(text, star + 1, end) == sum ? Checksum.RIGHT : Checksum.WRONG;
    }

    /** GGA for $GPGGA; the whole address of a maker's own sentence, such as PASHR. */
    public String type() {
        return field(0).substring(talkerLength());
    }

    /** Which device spoke. One receiver changes its prefix with the satellites in view, so all of those give GP. */
    public String talker() {
        String talker = field(0).substring(0, talkerLength());
        return SATELLITE_SYSTEM.matcher(talker).matches() ? "GP" : talker;
    }

    private int talkerLength() {
        return field(0).startsWith("P") ? 0 : 2;
    }

    /** Empty past the last field. */
    public String field(int index) {
        return index < fields.size() ? fields.get(index) : "";
    }

    /**
     * A decimal number; NaN when the field is empty.
     *
     * @throws IllegalArgumentException when it holds anything else
     */
    public double number(int index) {
        String text = field(index);
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.+-".indexOf(text.charAt(i)) < 0) {
                throw new NumberFormatException(text);
            }
        }
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }

    /**
     * Signed degrees from a field of degrees and minutes and the hemisphere after it; NaN when the field is empty.
     *
     * @param hemispheres NS or EW
     * @throws IllegalArgumentException when there is no such angle
     */
    public double degrees(int index, String hemispheres) {
        double value = number(index);
        if (Double.isNaN(value)) {
            return value;
        }
        int side = field(index + 1).length() == 1 ? hemispheres.indexOf(field(index + 1)) : -1;
        double minutes = value % 100;
        double degrees = Math.floor(value / 100) + minutes / 60;
        if (side < 0 || value < 0 || minutes > 60 || degrees > (hemispheres.equals("NS") ? 90 : 180)) {
            throw new IllegalArgumentException(field(index));
        }
        return side == 0 ? degrees : -degrees;
    }

    /**
     * Microseconds since midnight from hhmmss.ss; {@link Times#UNKNOWN} when the field is empty.
     *
     * @throws IllegalArgumentException when there is no such time
     */
    public long timeOfDay(int index) {
        double value = number(index);
        if (Double.isNaN(value)) {
            return Times.UNKNOWN;
        }
        int whole = (int) value;
        if (value < 0 || whole >= 240_000 || whole / 100 % 100 > 59 || whole % 100 > 60) {
            throw new IllegalArgumentException(field(index));
        }
        return (whole / 10_000 * 3600L + whole / 100 % 100 * 60L) * Times.SECOND + Times.micros(value % 100);
    }
}
