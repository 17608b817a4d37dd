package dev.multibeam.format.text;

import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads sound speed profiles. */
public final class ProfileFile {
    private ProfileFile() {}

    /** The file's casts, at least one. */
    @SuppressWarnings("DoNotCallSuggester")
    public static List<Cast> read(Path file, TextOptions options, Warnings warnings) throws IOException {
        throw new InputException(file + ": sound speed files are not read yet");
    }
}
