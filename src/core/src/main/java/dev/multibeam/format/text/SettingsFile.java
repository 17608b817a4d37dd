package dev.multibeam.format.text;

import dev.multibeam.model.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code multibeam.properties} as people write it. {@link Properties} would not do: it swallows the backslashes of
 * Windows paths, ends a key at a blank, and keeps the last of two values in silence.
 */
public final class SettingsFile {
    private static final String ENCODING = "text.encoding";

    /** What {@link Properties#store} writes, less the escapes of control characters: {@code \t} starts {@code \tides}. */
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([\\\\:= #!]))");

    private static final Pattern DRIVE = Pattern.compile("[A-Za-z]:\\\\[^\\\\]");
    private static final Pattern QUOTED = Pattern.compile("(?:\"([^\"]*)\"|'([^']*)'|“([^”]*)”)\\h*(?:[#!].*)?");
    private static final Pattern COMMENT = Pattern.compile("\\h#(?:\\h|$)");

    /**
     * One setting's value.
     *
     * @param line from 1
     */
    public record Entry(String value, int line) {}

    private SettingsFile() {}

    /**
     * The settings by key, in the file's order. Keys are trimmed and keep their case.
     *
     * @throws InputException for a line that is no setting, or a key that has two different values
     */
    public static Map<String, Entry> read(Path file) throws IOException {
        Map<String, Entry> settings = read(file, null);
        for (Map.Entry<String, Entry> setting : settings.entrySet()) {
            if (setting.getKey().equalsIgnoreCase(ENCODING)
                    && !setting.getValue().value().isEmpty()) {
                return read(file, charset(file, setting.getValue()));
            }
        }
        return settings;
    }

    /** The code page in which the file names within the settings are written too. */
    private static Charset charset(Path file, Entry entry) throws InputException {
        try {
            return Charset.forName(entry.value());
        } catch (IllegalArgumentException e) {
            throw Lines.error(
                    file,
                    entry.line(),
                    ENCODING + ": " + Lines.quote(entry.value()) + " is not an encoding, such as windows-1250");
        }
    }

    private static Map<String, Entry> read(Path file, @Nullable Charset encoding) throws IOException {
        Map<String, Entry> settings = new LinkedHashMap<>();
        Map<String, Entry> seen = new HashMap<>();
        try (Lines lines = Lines.open(file, encoding)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                String text = Cells.trim(line);
                if (text.isEmpty() || text.startsWith("#") || text.startsWith("!")) {
                    continue;
                }
                int number = lines.number();
                text = continued(text, lines);
                int separator = separator(text);
                String key = separator < 0 ? "" : unescaped(unquoted(Cells.trim(text.substring(0, separator))));
                if (key.isEmpty()) {
                    throw Lines.error(
                            file,
                            number,
                            Lines.quote(text) + " is not a setting; write key = value, or start a comment with #");
                }
                Entry entry = new Entry(unescaped(unquoted(Cells.trim(text.substring(separator + 1)))), number);
                Entry earlier = seen.putIfAbsent(identity(key), entry);
                if (earlier == null) {
                    settings.put(key, entry);
                } else if (!earlier.value().equals(entry.value())) {
                    throw Lines.error(
                            file,
                            number,
                            Lines.quote(key) + " is " + Lines.quote(entry.value()) + " here and "
                                    + Lines.quote(earlier.value()) + " in line " + earlier.line() + "; keep one");
                }
            }
        }
        return Collections.unmodifiableMap(settings);
    }

    /** Letter case tells file patterns apart, but not the names before them. */
    private static String identity(String key) {
        int at = key.contains("@") ? key.indexOf('@') : key.length();
        return key.substring(0, at).toLowerCase(Locale.ROOT) + key.substring(at);
    }

    /** Joins the following lines after a final backslash, unless that ends a folder's name. */
    private static String continued(String first, Lines lines) throws InputException {
        StringBuilder text = new StringBuilder(first);
        while (text.length() > 1
                && text.charAt(text.length() - 1) == '\\'
                && " \t,=".indexOf(text.charAt(text.length() - 2)) >= 0) {
            String next = lines.next();
            text.setLength(text.length() - 1);
            if (next == null) {
                break;
            }
            text.append(Cells.trim(next));
        }
        return text.toString();
    }

    private static int separator(String text) {
        boolean escaped = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!escaped && (c == '=' || c == ':')) {
                return i;
            }
            escaped = !escaped && c == '\\';
        }
        return -1;
    }

    /** Without its quotes and the comment after it. A # that a blank does not follow may be part of a file's name. */
    private static String unquoted(String text) {
        Matcher quoted = QUOTED.matcher(text);
        if (quoted.matches()) {
            return text.substring(1, Math.max(quoted.end(1), Math.max(quoted.end(2), quoted.end(3))));
        }
        Matcher comment = COMMENT.matcher(text);
        return comment.find() ? Cells.trim(text.substring(0, comment.start())) : text;
    }

    /** Resolves escapes when every backslash starts one; otherwise the text is a Windows path as typed. */
    private static String unescaped(String text) {
        if (DRIVE.matcher(text).lookingAt()
                || ESCAPE.matcher(text).replaceAll("").contains("\\")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
}
