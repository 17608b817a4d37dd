package dev.multibeam.app;

import dev.multibeam.survey.Survey;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Summarises a survey. */
@Command(name = "info", description = "Summarise a survey: counts, area, time, depths and warnings.")
final class InfoCommand implements Callable<Integer> {
    @Mixin
    SurveyOptions options = new SurveyOptions();

    @Option(names = "--json", order = 1, description = "Print the summary as JSON.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        try (Survey survey = options.open(options.settings(), new Terminal())) {
            SurveyReport report = new SurveyReport(survey.requireData());
            System.out.print(json ? report.json() : report.text());
            SurveyOptions.warn(report.warnings());
        }
        return 0;
    }
}
