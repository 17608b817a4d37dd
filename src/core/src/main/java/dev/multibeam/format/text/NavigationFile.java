package dev.multibeam.format.text;

import dev.multibeam.model.Fixes;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;

/** Positions and attitude from a text file. Either may be empty. */
public record NavigationFile(Fixes fixes, Motion motion) {
    /** Reads a table or an NMEA log; {@code nearTime} dates a log that has only times of day. */
    @SuppressWarnings("DoNotCallSuggester")
    public static NavigationFile read(Path file, TextOptions options, Warnings warnings, long nearTime)
            throws IOException {
        throw new InputException(file + ": navigation files are not read yet");
    }
}
