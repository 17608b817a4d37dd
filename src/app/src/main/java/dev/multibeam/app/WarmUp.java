package dev.multibeam.app;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Runs the common commands once, so that the launcher can archive the classes they load. */
final class WarmUp {
    private WarmUp() {}

    /** The one argument is a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path survey = Files.createDirectories(folder.resolve("survey"));
        for (Vendor vendor : Vendor.values()) {
            SimulatedSurvey.write(survey, vendor, 2, 20);
        }
        // The simulator does not write these formats, so a few pings of each come with the program.
        for (String name : List.of("warm-up.kmall", "warm-up.gsf")) {
            Path file = folder.resolve(name);
            try (InputStream sample = Objects.requireNonNull(WarmUp.class.getResourceAsStream(name))) {
                Files.copy(sample, file);
            }
            Main.run("info", file.toString());
        }
        Main.run("grid", survey.toString(), "-o", folder.resolve("fine.tif").toString(), "--cell", "0.5");
        Main.run("info", survey.toString());
        Main.run("info", survey.toString(), "--json");
        Main.run("grid", survey.toString(), "-o", folder.resolve("grid.tif").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("all.xyz").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("some.csv").toString(), "--filter", "depth > 0");
    }
}
