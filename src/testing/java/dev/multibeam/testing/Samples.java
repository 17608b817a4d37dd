package dev.multibeam.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;

/** The sample surveys, which are kept outside the project. */
public final class Samples {
    private Samples() {}

    /** A sample such as {@code recorded/em122-deep.all}. Skips the calling test when no folder was given. */
    public static Path path(String name) {
        String folder = System.getProperty("multibeam.samples", "");
        assumeFalse(folder.isBlank(), "needs the sample surveys: -Dmultibeam.samples=FOLDER");
        Path sample =
                Path.of(System.getProperty("project.root", ".")).resolve(folder).resolve(name);
        if (!Files.exists(sample)) {
            throw new AssertionError("missing sample " + sample);
        }
        return sample.normalize();
    }
}
