package dev.multibeam.survey.settings;

import dev.multibeam.model.InputException;

/** An unknown key or a bad value. */
public final class SettingException extends InputException {
    private static final long serialVersionUID = 1L;

    private final boolean fromCaller;

    /** @param origin file and line; empty for a flag or store parameter */
    public SettingException(String origin, String message) {
        super(origin.isEmpty() ? message : origin + ": " + message);
        this.fromCaller = origin.isEmpty();
    }

    /** Whether it came as a flag or store parameter, not from a settings file. */
    public boolean isFromCaller() {
        return fromCaller;
    }
}
