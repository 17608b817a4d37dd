package dev.multibeam.app;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.plugin.MultibeamResolver;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the main job on a simulated survey. */
@Command(
        name = "demo",
        description = "Simulate a survey as .all, .s7k and .83P, open it, and write a grid and a picture.")
final class DemoCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put them; by default multibeam-demo.")
    Path folder = Path.of("multibeam-demo");

    @Override
    public Integer call() throws IOException {
        Path raw = Files.createDirectories(folder.resolve("survey"));
        System.out.println("Simulated " + SimulatedSurvey.write(raw).size() + " sonar files in " + raw);
        Terminal terminal = new Terminal();
        try (Survey survey = Survey.open(raw, Map.of(), new MultibeamResolver(), terminal)) {
            Snapshot snapshot = survey.requireData();
            System.out.println(System.lineSeparator() + new SurveyReport(snapshot).text());
            SurveyOptions.warn(snapshot.warnings());
            Pyramid pyramid = Pyramid.of(snapshot, null, terminal);
            GridCommand.writeGeoTiff(pyramid, Coverage.BATHYMETRY, folder.resolve("bathymetry.tif"), terminal);
            System.out.println(GridCommand.describe(pyramid, folder.resolve("bathymetry.tif")));
            Output.writePng(
                    folder.resolve("bathymetry.png"),
                    SurveyChart.draw(pyramid, Coverage.BATHYMETRY, "Simulated survey"));
            System.out.println("Wrote " + folder.resolve("bathymetry.png") + ": open it to see the seabed");
        }
        return 0;
    }
}
