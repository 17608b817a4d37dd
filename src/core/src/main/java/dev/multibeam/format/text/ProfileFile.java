package dev.multibeam.format.text;

import dev.multibeam.format.text.Source.Line;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads sound speed profiles: a table, CARIS .svp, or Kongsberg .asvp or SSP. */
public final class ProfileFile {
    private ProfileFile() {}

    /**
     * The file's casts in its own order; at least one.
     *
     * @throws InputException when the file has no usable row, or could be read in two ways
     */
    public static List<Cast> read(Path file, TextOptions options, Warnings warnings) throws IOException {
        Source source = new Source(file, options, warnings);
        List<Line> head = source.head();
        List<CastBuilder> found;
        if (head.stream().anyMatch(line -> SspProfiles.starts(line.text()))) {
            found = SspProfiles.read(source);
        } else if (head.stream().anyMatch(line -> SectionProfiles.starts(line.text()))) {
            found = SectionProfiles.read(source);
        } else {
            found = List.of(
                    ProfileTable.read(new Table(source, head, "a depth and a sound speed, as in \"10.0 1502.3\"")));
        }
        List<Cast> casts =
                found.stream().flatMap(builder -> builder.build().stream()).toList();
        if (casts.isEmpty()) {
            throw source.nothingUsable("sound speeds");
        }
        if (casts.size() < found.size()) {
            warnings.add("left out: " + (found.size() - casts.size()) + " of " + found.size()
                    + " casts, which have no usable sample");
        }
        return casts;
    }
}
