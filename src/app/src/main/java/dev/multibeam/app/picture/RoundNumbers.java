package dev.multibeam.app.picture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for legends and scale bars, written the same in every locale. */
final class RoundNumbers {
    private RoundNumbers() {}

    /** The largest of 1, 2 or 5 times a power of ten that does not exceed a positive limit. */
    static double atMost(double limit) {
        double power = Math.pow(10, Math.floor(Math.log10(limit)));
        return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
    }

    /** With as many decimals as a round {@code step} has. */
    static String format(double value, double step) {
        int decimals = Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-9));
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** To three significant digits, without trailing zeros. */
    static String brief(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
