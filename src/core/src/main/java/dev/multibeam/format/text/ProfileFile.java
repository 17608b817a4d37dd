package dev.multibeam.format.text;

import dev.multibeam.format.text.Source.Line;
import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads sound speed profiles: a maker's form, CARIS .svp, Kongsberg .asvp or SSP, or else a table. */
public final class ProfileFile {
    private ProfileFile() {}

    /**
     * The file's casts in its own order; at least one.
     *
     * @throws InputException when the file has no usable row, or could be read in two ways
     */
    public static List<Cast> read(Path file, TextOptions options, Warnings warnings) throws IOException {
        return read(new Source(file, options, warnings));
    }

    /** Whether the first lines show a profile without a look at the columns of a table. */
    static boolean isSigned(List<Line> head) {
        return form(head) != null
                || head.stream()
                        .anyMatch(line -> SspProfiles.starts(line.text()) || SectionProfiles.starts(line.text()));
    }

    private static @Nullable Form form(List<Line> head) {
        // Every signature has a letter or a time in it, so rows of plain numbers need not be tried against each.
        Form form = Form.recognise(
                CastForms.ALL,
                head.stream()
                        .filter(line -> line.text().chars().anyMatch(c -> c > ';' || c == ':'))
                        .toList());
        return form == null && CastForms.isSonardyne(head) ? CastForms.SONARDYNE : form;
    }

    private static List<CastBuilder> readText(Source source) throws IOException {
        List<Line> head = source.head();
        Form form = form(head);
        if (form != null) {
            return List.of(ProfileTable.read(form.describe(source, head)));
        }
        if (head.stream().anyMatch(line -> SspProfiles.starts(line.text()))) {
            return SspProfiles.read(source);
        }
        if (head.stream().anyMatch(line -> SectionProfiles.starts(line.text()))) {
            return SectionProfiles.read(source);
        }
        return List.of(ProfileTable.read(new Table(source, head, "a depth and a sound speed, as in \"10.0 1502.3\"")));
    }

    static List<Cast> read(Source source) throws IOException {
        List<CastBuilder> found =
                NetCdf.starts(source.firstBytes(8)) ? List.of(TuroProfile.read(source)) : readText(source);
        List<Cast> casts =
                found.stream().flatMap(builder -> builder.build().stream()).toList();
        if (casts.isEmpty()) {
            throw source.nothingUsable("sound speeds");
        }
        if (casts.size() < found.size()) {
            source.warnings()
                    .add("left out: " + (found.size() - casts.size()) + " of " + found.size()
                            + " casts, which have no usable sample");
        }
        return casts;
    }
}
