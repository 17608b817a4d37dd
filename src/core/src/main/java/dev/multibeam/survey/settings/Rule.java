package dev.multibeam.survey.settings;

import dev.multibeam.clean.Range;
import dev.multibeam.model.FilePattern;
import dev.multibeam.model.LeverArm;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One checked "key = value" or "key@pattern = value".
 *
 * @param head the value of the head attribute that it is for; null for all heads
 * @param pattern the files it is for, relative to where it was given; null for all
 * @param value a String, Boolean, Double, LeverArm, Path, list of paths or Charset, by the setting's kind
 * @param key as the user wrote it
 * @param origin file and line, for messages; empty for a flag or store parameter
 */
record Rule(
        Setting setting, @Nullable Integer head, @Nullable Pattern pattern, Object value, String key, String origin) {
    static final Pattern FOR_HEAD = Pattern.compile("(.+)[._-]head(\\d{1,9})", Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");

    /**
     * Checks a setting as the user wrote it.
     *
     * @param bases the folders against which a relative path is tried, in turn
     */
    static Rule parse(String key, String text, String origin, List<Path> bases) throws SettingException {
        int at = key.indexOf('@');
        String name = (at < 0 ? key : key.substring(0, at)).trim();
        Matcher forHead = FOR_HEAD.matcher(name);
        Integer head = forHead.matches() ? Integer.valueOf(forHead.group(2)) : null;
        name = head == null ? name : forHead.group(1);
        Optional<Setting> known = Setting.of(name);
        if (known.isEmpty()) {
            throw new SettingException(
                    origin,
                    "unknown setting \"" + name + "\""
                            + Setting.resembling(name)
                                    .map(near -> "; did you mean " + near.key() + "?")
                                    .orElse(""));
        }
        Setting setting = known.get();
        if (head != null && setting.scope() != Setting.Scope.HEAD) {
            throw new SettingException(origin, setting.key() + " holds for all heads and takes no .head" + head);
        }
        if (at >= 0 && setting.scope() == Setting.Scope.SURVEY) {
            throw new SettingException(origin, setting.key() + " holds for the whole survey and takes no file pattern");
        }
        try {
            return new Rule(
                    setting,
                    head,
                    at < 0 ? null : FilePattern.compile(key.substring(at + 1).trim()),
                    value(setting, text.trim(), bases),
                    key,
                    origin);
        } catch (IllegalArgumentException e) {
            throw new SettingException(
                    origin, "bad value \"" + text + "\" for " + setting.key() + ": expected " + expectation(setting));
        }
    }

    private static Object value(Setting setting, String text, List<Path> bases) {
        String word = text.toLowerCase(Locale.ROOT).replace("meters", "metres");
        List<String> words = List.of(setting.label().split("[|,]"));
        // A length may have its unit after it, as in "0.5m".
        String figure = setting.label().equals("METRES") ? word.replaceFirst("\\s*(m|metres?)$", "") : text;
        return switch (setting.kind()) {
            case TEXT -> text;
            case FLAG -> {
                require(List.of("true", "yes", "on", "1", "false", "no", "off", "0")
                        .contains(word));
                yield List.of("true", "yes", "on", "1").contains(word);
            }
            case NUMBER -> number(figure, -12_000, 12_000);
            case POSITIVE -> number(figure, 0.001, 1e9);
            case SECONDS -> number(text, -2e9, 2e9);
            case SALINITY -> number(text, 0, 45);
            case DEVIATION -> number(text, 0, 100);
            case VECTOR -> leverArm(text);
            case ANGLES -> angles(text);
            case DEPTHS -> range(text, 12_000);
            case FILE -> words.contains(word) ? word : files(setting, text, bases);
            case FOLDER -> path(text, bases.subList(0, 1));
            case CHOICE -> {
                require(words.contains(word));
                yield word;
            }
            case CHOICES -> {
                List<String> chosen = word.equals("none") ? List.of() : List.of(word.split("[,;\\s]+"));
                require(words.containsAll(chosen));
                yield String.join(",", chosen);
            }
            case CHARSET -> Charset.forName(text);
        };
    }

    private static String expectation(Setting setting) {
        return switch (setting.kind()) {
            case NUMBER, SECONDS -> "a number of " + setting.label().toLowerCase(Locale.ROOT);
            case POSITIVE -> "a number of " + setting.label().toLowerCase(Locale.ROOT) + " of at least 0.001";
            case SALINITY -> "a salinity from 0 to 45";
            case DEVIATION -> "a number of " + setting.label().toLowerCase(Locale.ROOT) + " from 0 to 100";
            case VECTOR -> "three numbers: metres forward, starboard and down";
            case ANGLES -> "the greatest angle in degrees, or that to port and that to starboard, as in -60,55";
            case DEPTHS -> "the least and the greatest depth to keep, as in 5,40; either may be left out, as in ,40";
            case CHOICES -> "any of " + setting.label();
            case CHARSET -> "a character set such as windows-1252";
            default -> setting.label().replace("|", " or ");
        };
    }

    private static double number(String text, double least, double most) {
        require(NUMBER.matcher(text).matches());
        // "1,500" is one and a half in some countries and fifteen hundred in others.
        require(!text.matches("[-+]?[1-9]\\d{0,2},\\d{3}"));
        double value = Double.parseDouble(text.replace(',', '.'));
        require(value >= least && value <= most);
        return value;
    }

    /** Commas part the numbers unless semicolons or spaces do, and then they may be decimal commas. */
    private static LeverArm leverArm(String text) {
        String[] parts = text.split(text.contains(";") ? "\\s*;\\s*" : ",?\\s+", -1);
        parts = parts.length == 3 ? parts : text.split("\\s*,\\s*", -1);
        require(parts.length == 3);
        return new LeverArm(number(parts[0], -500, 500), number(parts[1], -500, 500), number(parts[2], -500, 500));
    }

    private static Range angles(String text) {
        Range given = text.matches("[^,;:\\s]*") && !text.contains("..")
                ? new Range(-number(text, 0, 180), number(text, 0, 180))
                : range(text, 180);
        // Port is negative. "50,60" would keep a sliver of one side, and is far more likely a slip.
        require(given.low() <= 0 && given.high() >= 0);
        return given;
    }

    private static Range range(String text, double limit) {
        String[] ends = text.split(text.contains(";") ? "\\s*;\\s*" : "\\s*(?:,|\\.\\.|:)\\s*|\\s+", -1);
        require(ends.length == 2);
        Range range = new Range(
                ends[0].isEmpty() ? Double.NEGATIVE_INFINITY : number(ends[0], -limit, limit),
                ends[1].isEmpty() ? Double.POSITIVE_INFINITY : number(ends[1], -limit, limit));
        require(range.low() < range.high());
        return range;
    }

    /** The name of a file that exists is that file, whatever else it could mean. */
    private static Object files(Setting setting, String text, List<Path> bases) {
        if ((setting.equals(Setting.SVP) || setting.equals(Setting.EDITS))
                && (text.contains(";") || text.contains(","))
                && !exists(text, bases)) {
            List<Object> paths = Stream.of(text.split(text.contains(";") ? ";" : ","))
                    .map(name -> name.strip().replaceAll("^\"|\"$", ""))
                    .filter(name -> !name.isEmpty())
                    .<Object>map(name ->
                            setting.equals(Setting.EDITS) && name.equalsIgnoreCase("esf") ? "esf" : path(name, bases))
                    .toList();
            require(!paths.isEmpty());
            return paths;
        }
        boolean constant = (setting.equals(Setting.TIDE) || setting.equals(Setting.SEPARATION))
                && NUMBER.matcher(text).matches();
        return constant && !Files.isRegularFile(path(text, bases)) ? number(text, -12_000, 12_000) : path(text, bases);
    }

    private static boolean exists(String text, List<Path> bases) {
        try {
            return Files.exists(path(text, bases));
        } catch (InvalidPathException e) {
            // On Windows a list of absolute paths is no path.
            return false;
        }
    }

    /** The files and folders that a value names. */
    static List<Path> paths(@Nullable Object value) {
        if (!(value instanceof List<?> list)) {
            return value instanceof Path path ? List.of(path) : List.of();
        }
        return list.stream()
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .toList();
    }

    private static Path path(String text, List<Path> bases) {
        for (Path base : bases) {
            for (String spelling : List.of(text, text.replace('\\', '/'))) {
                if (Files.exists(base.resolve(spelling))) {
                    return base.resolve(spelling).normalize();
                }
            }
        }
        return bases.get(0).resolve(text).normalize();
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }

    boolean appliesTo(String relativeName) {
        return pattern == null || pattern.matcher(relativeName).matches();
    }
}
