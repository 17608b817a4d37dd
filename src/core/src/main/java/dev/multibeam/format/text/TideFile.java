package dev.multibeam.format.text;

import dev.multibeam.model.InputException;
import dev.multibeam.model.Series;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a tide series. */
public final class TideFile {
    private TideFile() {}

    /** Metres of water above chart datum. */
    @SuppressWarnings("DoNotCallSuggester")
    public static Series read(Path file, TextOptions options, Warnings warnings) throws IOException {
        throw new InputException(file + ": tide files are not read yet");
    }
}
