package dev.multibeam.format.text;

import dev.multibeam.format.text.TextOptions.DateOrder;
import dev.multibeam.format.text.TextOptions.Units;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.io.TempDir;

/** Writes the text under test to a file. */
abstract class TextFixture {
    static final TextOptions FEET = new TextOptions(DateOrder.UNSET, Units.FEET, null);

    final Warnings warnings = new Warnings();

    @TempDir
    Path folder;

    Path file(String text) throws IOException {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("input.txt"), bytes);
    }

    static long time(String iso) {
        return Times.of(Instant.parse(iso));
    }
}
