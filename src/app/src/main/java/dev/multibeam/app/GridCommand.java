package dev.multibeam.app;

import dev.multibeam.app.export.BagWriter;
import dev.multibeam.app.export.GeoTiffWriter;
import dev.multibeam.app.export.LayerFeatures;
import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.grid.Spool;
import dev.multibeam.model.InputException;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.Survey;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.settings.Setting;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Grids a survey. */
@Command(
        name = "grid",
        description = "Grid a survey as a GeoTIFF or a BAG, or draw it as a PNG chart.",
        footer = {
            "",
            "  multibeam grid survey/ -o depth.tif --cell 0.5",
            "  multibeam grid survey/ -o shoalest.png --coverage shoalest",
            "  multibeam grid archive/ -o harbour.png --coverage seamless --bbox=4.1,51.9,4.3,52"
        })
final class GridCommand implements Callable<Integer> {
    /** A seamless GeoTIFF has at most so many cells under its swaths, or so many for each sounding. */
    private static final double ALWAYS_WRITTEN_CELLS = 1e8;

    private static final double CELLS_PER_SOUNDING = 16;
    /** Cells from one sounding to the next, beyond which the cell size is likely a mistake. */
    private static final double MOST_CELLS_BETWEEN = 10;

    @Mixin
    SurveyOptions options = new SurveyOptions();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            order = 1,
            description = "The file to write: .tif, .bag or .png.")
    Path output = Path.of("");

    @Option(
            names = "--coverage",
            paramLabel = "NAME",
            order = 2,
            completionCandidates = CoverageNames.class,
            description = "${COMPLETION-CANDIDATES}; by default bathymetry, and cube for a BAG.")
    Coverage coverage = Coverage.BATHYMETRY;

    @Option(
            names = "--filter",
            paramLabel = "ECQL",
            order = 3,
            description = "Only the soundings that pass this filter, as for export.")
    @Nullable
    String filter;

    /** Null in a {@link PlainCall}. */
    @Spec
    @Nullable
    CommandSpec spec;

    /** For the help text. */
    static final class CoverageNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Coverage.values()).map(Coverage::id).iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        String name = output.toString().toLowerCase(Locale.ROOT);
        boolean bag = name.endsWith(".bag");
        if (bag) {
            chooseBagElevation();
        } else if (!name.endsWith(".png") && !name.endsWith(".tif") && !name.endsWith(".tiff")) {
            throw new ParameterException(commandLine(), "the output must end in .tif, .bag or .png: " + output);
        }
        Terminal terminal = new Terminal();
        try (Survey survey = options.open(options.settings(), terminal);
                Spool spool = new Spool()) {
            if (filter == null && coverage.isFromSums()) {
                survey.listen(spool);
            }
            Snapshot snapshot = survey.requireData();
            Output.check(output, survey);
            SurveyOptions.warn(snapshot.warnings());
            Pyramid pyramid = Pyramid.of(filtered(survey, terminal), null, terminal, spool)
                    .resolving(coverage);
            SurveyOptions.warn(pyramid.warnings(coverage));
            warnOfSmallCell(pyramid);
            Path folder = survey.source().toAbsolutePath().normalize();
            String title = String.valueOf(Objects.requireNonNullElse(folder.getFileName(), folder));
            if (bag) {
                writeBag(pyramid, title, terminal);
            } else if (name.endsWith(".png")) {
                Output.writePng(output, SurveyChart.draw(pyramid, coverage, title));
            } else {
                pyramid = withinFileLimit(pyramid);
                writeGeoTiff(pyramid, coverage, output, terminal);
            }
            System.out.println(describe(pyramid, output));
        }
        return 0;
    }

    /** Such a grid is nearly all holes, and can take hours. The warning comes before the work. */
    private void warnOfSmallCell(Pyramid pyramid) {
        double closest = Double.POSITIVE_INFINITY;
        for (IndexedFile file : pyramid.snapshot().files()) {
            double spacing = file.summary().typicalSpacing();
            closest = spacing > 0 ? Math.min(closest, spacing) : closest;
        }
        if (coverage.isFromSums()
                && Double.isFinite(closest)
                && closest > MOST_CELLS_BETWEEN * pyramid.lattice().cellMetres()) {
            SurveyOptions.warn(List.of(String.format(
                    Locale.ROOT,
                    "the soundings lie about %.1f m apart or more, so nearly all cells of %s will be empty; set a larger cell, or none",
                    closest,
                    cell(pyramid))));
        }
    }

    private CommandLine commandLine() {
        return Objects.requireNonNull(spec).commandLine();
    }

    private Snapshot filtered(Survey survey, Observer observer) throws IOException {
        if (filter == null || survey.latest().valid().count() == 0) {
            return survey.latest();
        }
        try {
            Snapshot passing = new LayerFeatures(survey, null, "soundings", filter, observer).passing();
            if (passing.valid().count() == 0) {
                throw new InputException("there are no soundings to grid: no valid one passes the filter");
            }
            return passing;
        } catch (LayerFeatures.BadFilterException e) {
            throw new ParameterException(commandLine(), String.valueOf(e.getMessage()));
        }
    }

    /** A file has one size of cell, and the seamless coverage's smallest would make deep water immense. */
    private Pyramid withinFileLimit(Pyramid pyramid) throws IOException {
        if (coverage != Coverage.SEAMLESS || pyramid.snapshot().settings().number(Setting.CELL, 0) > 0) {
            return pyramid;
        }
        double most = Math.max(
                ALWAYS_WRITTEN_CELLS,
                CELLS_PER_SOUNDING * pyramid.snapshot().valid().count());
        Pyramid written = pyramid;
        while (written.levels() > 1 && (written.coveredCells() > most || !GeoTiffWriter.fits(written))) {
            written = written.doubled(1);
        }
        if (written.levels() < pyramid.levels()) {
            SurveyOptions.warn(List.of("the densest soundings support cells of " + cell(pyramid)
                    + ", which are too small for a file of the whole area, so it has cells of " + cell(written)
                    + "; choose a part with --bbox, or set cell"));
        }
        return written;
    }

    private void chooseBagElevation() {
        if (!commandLine().getParseResult().hasMatchedOption("--coverage")) {
            coverage = Coverage.CUBE;
        } else if (!coverage.isElevation() || coverage == Coverage.SEAMLESS) {
            throw new ParameterException(
                    commandLine(),
                    "a BAG holds cube, bathymetry or shoalest with its uncertainty, not " + coverage.id());
        }
    }

    private void writeBag(Pyramid pyramid, String title, Observer observer) throws IOException {
        BagWriter writer = new BagWriter(pyramid, coverage, title);
        SurveyOptions.warn(writer.warnings());
        pyramid.build(coverage);
        Output.write(output, (channel, seekable) -> writer.write(channel, observer));
    }

    static String describe(Pyramid pyramid, Path file) {
        return "Wrote " + Terminal.plain(file.toString()) + ": " + pyramid.width(0) + " x " + pyramid.height(0)
                + " cells of " + cell(pyramid) + " in "
                + pyramid.lattice().crs().name();
    }

    private static String cell(Pyramid pyramid) {
        return BigDecimal.valueOf(pyramid.lattice().cellMetres())
                        .stripTrailingZeros()
                        .toPlainString()
                + " m";
    }

    static void writeGeoTiff(Pyramid pyramid, Coverage coverage, Path file, Observer observer) throws IOException {
        GeoTiffWriter writer = new GeoTiffWriter(pyramid, coverage);
        pyramid.build(coverage);
        Output.write(file, (channel, seekable) -> writer.write(channel, observer));
    }
}
