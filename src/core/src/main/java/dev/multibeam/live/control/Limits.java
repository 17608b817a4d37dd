package dev.multibeam.live.control;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Checks of values, which fail with a message that names the value and what is allowed. */
final class Limits {
    private Limits() {}

    static double between(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw wrong(name, "from " + text(least) + " to " + text(most), value);
        }
        return value;
    }

    static long whole(String name, long value, long least, long most) {
        between(name, (double) value, (double) least, (double) most);
        return value;
    }

    /** The number of steps in a value. One between two steps is refused, not rounded. */
    static int steps(String name, double value, double least, double most, double step) {
        double count = between(name, value, least, most) / step;
        if (Math.abs(count - Math.rint(count)) > 1e-6) {
            throw wrong(name, "a multiple of " + text(step), value);
        }
        return (int) Math.rint(count);
    }

    /** The index of a value among those allowed. */
    static int oneOf(String name, int value, List<Integer> allowed) {
        if (!allowed.contains(value)) {
            throw wrong(
                    name, "one of " + allowed.stream().map(String::valueOf).collect(Collectors.joining(", ")), value);
        }
        return allowed.indexOf(value);
    }

    /** Printable ASCII without any of the {@code reserved} characters. */
    static String ascii(String name, String value, int longest, String reserved) {
        if (value.isEmpty()
                || value.length() > longest
                || !value.chars().allMatch(c -> c >= ' ' && c <= '~' && reserved.indexOf(c) < 0)) {
            throw new IllegalArgumentException(name + " must be 1 to " + longest + " printable ASCII characters"
                    + (reserved.isEmpty() ? "" : ", with none of " + reserved));
        }
        return value;
    }

    static IllegalArgumentException wrong(String name, String allowed, double value) {
        return new IllegalArgumentException(name + " must be " + allowed + ", not " + text(value));
    }

    static int millis(Duration timeout) {
        return (int) whole("the timeout in ms", timeout.toMillis(), 1, Integer.MAX_VALUE);
    }

    private static String text(double value) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** The enumerations of this package are declared in the order of the vendors' codes. */
    @SuppressWarnings("EnumOrdinal")
    static int code(Enum<?> choice) {
        return choice.ordinal();
    }
}
