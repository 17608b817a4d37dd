package dev.multibeam.survey.settings;

import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.text.TextOptions;
import dev.multibeam.georef.Corrections;
import dev.multibeam.model.LeverArm;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Checked values of the settings, for a survey or for one of its files. Immutable. */
public final class Settings {
    private final Map<Setting, Rule> rules;
    private final Map<Setting, Object> values = new EnumMap<>(Setting.class);

    Settings(Map<Setting, Rule> rules) {
        this.rules = rules;
        rules.forEach((setting, rule) -> values.put(setting, rule.value()));
    }

    /** The error for a value that turned out to be unusable. */
    public SettingException reject(Setting setting, String cause) {
        Rule rule = Objects.requireNonNull(rules.get(setting));
        return new SettingException(rule.origin(), "bad value for " + setting.key() + ": " + cause);
    }

    /** A text, a choice, or the word given in place of a file. */
    public Optional<String> text(Setting setting) {
        return values.get(setting) instanceof String text ? Optional.of(text) : Optional.empty();
    }

    public boolean is(Setting setting, String word) {
        return word.equals(values.get(setting));
    }

    public Optional<Path> path(Setting setting) {
        return values.get(setting) instanceof Path path ? Optional.of(path) : Optional.empty();
    }

    public double number(Setting setting, double fallback) {
        return values.get(setting) instanceof Double number ? number : fallback;
    }

    public boolean flag(Setting setting) {
        return values.get(setting) instanceof Boolean flag && flag;
    }

    public Corrections corrections() {
        return new Corrections(
                (LeverArm) values.get(Setting.LEVER_SONAR),
                (LeverArm) values.get(Setting.LEVER_ANTENNA),
                Math.toRadians(number(Setting.MOUNT_ROLL, 0)),
                Math.toRadians(number(Setting.MOUNT_PITCH, 0)),
                Math.toRadians(number(Setting.MOUNT_HEADING, 0)),
                number(Setting.DRAUGHT, Double.NaN));
    }

    public ReadOptions readOptions() {
        Set<ReadOptions.Sign> inverted = EnumSet.noneOf(ReadOptions.Sign.class);
        for (ReadOptions.Sign sign : ReadOptions.Sign.values()) {
            if (text(Setting.IMAGENEX_INVERT).orElse("").contains(sign.name().toLowerCase(Locale.ROOT))) {
                inverted.add(sign);
            }
        }
        return new ReadOptions(inverted, is(Setting.IMAGENEX_HEAVE, "depth"), is(Setting.IMAGENEX_TILT, "roll"));
    }

    public TextOptions textOptions() {
        return new TextOptions(
                TextOptions.DateOrder.valueOf(
                        text(Setting.TEXT_DATES).orElse("unset").toUpperCase(Locale.ROOT)),
                TextOptions.Units.valueOf(
                        text(Setting.TEXT_UNITS).orElse("unset").toUpperCase(Locale.ROOT)),
                (Charset) values.get(Setting.TEXT_ENCODING));
    }

    /** The values that soundings can depend on as text, equal for equal settings in any process. */
    @Override
    public String toString() {
        Map<Setting, Object> placing = new EnumMap<>(values);
        placing.keySet().removeAll(List.of(Setting.MOSAIC_CORRECTION, Setting.ECHOES_THRESHOLD));
        return placing.toString();
    }
}
