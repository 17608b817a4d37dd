package dev.multibeam.app;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Shortens the start of a command. The launcher runs it once, to archive the classes that common commands load. */
final class WarmUp {
    /** Classes that take a while to initialise. Nothing that they use refers back to them, so two threads cannot deadlock. */
    private static final List<String> NEEDED = List.of("format.registry.Formats", "survey.cache.Build", "model.Times");

    private WarmUp() {}

    /** Sets up what every survey needs on a second core, while the first reads the command's arguments. */
    static void loadInBackground() {
        Thread thread = new Thread(WarmUp::load, "multibeam-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void load() {
        for (String name : NEEDED) {
            try {
                Class.forName("dev.multibeam." + name);
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** The one argument is a scratch folder. */
    public static void main(String[] arguments) throws IOException {
        loadInBackground();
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
        Path cast =
                Files.writeString(folder.resolve("cast.svp"), "depth (m),sound speed\n0,1500\n10.5,1502\n50,1490\n");
        Main.run("info", survey.toString(), "--svp", cast.toString(), "--clean", "auto");
        Main.run("info", survey.toString());
        Main.run("info", survey.toString(), "--json");
        Main.run("grid", survey.toString(), "-o", folder.resolve("grid.tif").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("all.xyz").toString());
        Main.run("export", survey.toString(), "-o", folder.resolve("some.csv").toString(), "--filter", "depth > 0");
    }
}
