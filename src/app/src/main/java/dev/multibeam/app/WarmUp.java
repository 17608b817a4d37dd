package dev.multibeam.app;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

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
        Main.run("info", survey.toString());
        Main.run("info", survey.toString(), "--json");
        Main.run("grid", survey.toString(), "-o", folder.resolve("grid.tif").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("all.xyz").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("some.csv").toString(), "--filter", "depth > 0");
    }
}
