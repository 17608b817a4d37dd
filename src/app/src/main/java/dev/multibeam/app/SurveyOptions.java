package dev.multibeam.app;

import dev.multibeam.plugin.MultibeamResolver;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Parameters;

/** The survey that a command works on, and a flag for each setting. */
final class SurveyOptions extends SettingOptions {
    @Parameters(
            index = "0",
            paramLabel = "PATH",
            description = "A sonar file, or a folder tree of them. Gzip is read too.")
    Path path = Path.of("");

    Survey open(Map<String, String> settings, Observer observer) throws IOException {
        return Survey.open(path, settings, new MultibeamResolver(), observer);
    }

    static void warn(List<String> warnings) {
        for (String warning : warnings) {
            System.err.println("warning: " + Terminal.plain(warning));
        }
    }
}
