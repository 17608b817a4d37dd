package dev.multibeam.format;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The values that the user gave to the formats' {@link FormatDescription.Option options}.
 *
 * @param values by key, in lower case; several words are separated by commas
 */
public record ReadOptions(Map<String, String> values) {
    public static final ReadOptions DEFAULT = new ReadOptions(Map.of());

    public boolean isSet(FormatDescription.Option option) {
        return values.containsKey(option.key());
    }

    /** Whether a word is the option's value, or one of its values. */
    public boolean has(FormatDescription.Option option, String word) {
        return isSet(option)
                && List.of(values.getOrDefault(option.key(), "").split(",", -1)).contains(word);
    }

    /** Equal for equal options, in any process. */
    public String key() {
        Set<String> lines = new TreeSet<>();
        values.forEach((key, value) -> lines.add(key + "=" + value));
        return String.join(" ", lines);
    }
}
