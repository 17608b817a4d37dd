package dev.multibeam.bench;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import dev.multibeam.model.Box;
import dev.multibeam.plugin.MultibeamResolver;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.Survey;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Times whole processes with an empty cache, beside a plain read and beside MB-System, and then the queries of a running
 * process. Without arguments it does so on a simulated survey in each format.
 */
final class ReadBenchmark {
    private static final int ROUNDS = 5;
    /** MB-System is not run again for a job on which it has spent this long. */
    private static final double PEER_SECONDS = 18;

    /** Metres. Deep water needs more: {@code JAVA_OPTS=-Dcell=50}. */
    private static final String CELL = System.getProperty("cell", "0.5");

    private static final Map<String, Integer> MB_FORMATS =
            Map.of("Kongsberg .all", 58, "RESON .s7k", 89, "Imagenex DeltaT", 191, "Kongsberg .kmall", 261, "GSF", 121);

    private final Scratch scratch;
    private final Path survey;

    private ReadBenchmark(Scratch scratch, Path survey) {
        this.scratch = scratch;
        this.survey = survey.toAbsolutePath();
    }

    /**
     * Takes folders of one format each. One after {@code --large} is gridded once and queried, within 256 MB. So are a
     * billion simulated soundings, for {@code --billion}.
     */
    public static void main(String[] arguments) throws IOException {
        try (Scratch scratch = new Scratch()) {
            for (Vendor vendor : arguments.length == 0 ? Vendor.values() : new Vendor[0]) {
                Path folder = scratch.folder.resolve(vendor.name().toLowerCase(Locale.ROOT));
                SimulatedSurvey.write(folder, vendor, 16, 3000);
                new ReadBenchmark(scratch, folder).run(false);
                Scratch.delete(folder);
            }
            for (int i = 0; i < arguments.length; i++) {
                if (arguments[i].equals("--billion")) {
                    Path folder = scratch.folder.resolve("billion");
                    SimulatedSurvey.write(folder, Vendor.IMAGENEX, 350, 12_000);
                    new ReadBenchmark(scratch, folder).run(true);
                } else if (!arguments[i].equals("--large")) {
                    new ReadBenchmark(scratch, Path.of(arguments[i])).run(i > 0 && arguments[i - 1].equals("--large"));
                }
            }
        }
    }

    private void run(boolean large) throws IOException {
        long bytes = readPlainly();
        System.out.println(survey.getFileName() + ", " + bytes / 1_000_000 + " MB");
        Timings.print(
                "plain read, one thread",
                "%.2f s",
                Timings.of(large ? 1 : ROUNDS, round -> readPlainly()).median());
        if (!large) {
            Map<String, List<String>> peer = mbSystem();
            compare("info", List.of("info"), peer.get("info"));
            compare("grid --cell " + CELL, List.of("grid", "--cell", CELL, "-o", "grid.tif"), peer.get("grid"));
            if (survey.startsWith(scratch.folder)) {
                Path cast = writeCast();
                compare("info --svp", List.of("info", "--svp", cast.toString()), null);
                compare(
                        "grid --svp",
                        List.of("grid", "--cell", CELL, "--svp", cast.toString(), "-o", "grid.tif"),
                        null);
            }
            compare(
                    "grid --coverage mosaic --cell " + CELL,
                    List.of("grid", "--coverage", "mosaic", "--cell", CELL, "-o", "mosaic.tif"),
                    null);
            compare("export --format xyz", List.of("export", "--format", "xyz", "-o", "-"), peer.get("export"));
        }
        Scratch.delete(scratch.cache());
        scratch.run(Scratch.java("-Xmx256m", QueryBenchmark.class.getName(), survey.toString()), true);
    }

    /** A thermocline with ripples, in 120 layers, for the simulated surveys. */
    private Path writeCast() throws IOException {
        List<String> lines = new ArrayList<>(List.of("depth (m),sound speed (m/s)"));
        for (double depth = 0; depth <= 60; depth += 0.5) {
            lines.add(String.format(
                    Locale.ROOT, "%.1f,%.2f", depth, 1505 - 12 * Math.tanh(depth / 15) + 0.3 * Math.sin(2 * depth)));
        }
        return Files.write(scratch.folder.resolve("cast.csv"), lines);
    }

    private long readPlainly() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 17);
        long bytes = 0;
        for (Path file : Scratch.files(survey)) {
            try (FileChannel channel = FileChannel.open(file)) {
                for (int count; (count = channel.read(buffer.clear())) > 0; ) {
                    bytes += count;
                }
            }
        }
        return bytes;
    }

    private void compare(String job, List<String> arguments, @Nullable List<String> peer) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getProperty("multibeam.launcher", "multibeam")));
        command.addAll(arguments);
        command.add(survey.toString());
        if (peer == null) {
            Timings.print(job, "%.2f s", time(ROUNDS, command));
            return;
        }
        // In turns, so that a change in the machine's load falls on both.
        double[] own = new double[ROUNDS];
        List<Double> others = new ArrayList<>();
        double spent = 0;
        for (int round = 0; round < ROUNDS; round++) {
            own[round] = time(1, command);
            if (spent < PEER_SECONDS) {
                others.add(timePeer(peer));
                spent += others.get(round);
            }
        }
        double ours = new Timings(Arrays.stream(own).sorted().toArray()).median();
        double theirs = new Timings(others.stream()
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray())
                .median();
        if (Double.isNaN(theirs)) {
            Timings.print(job, "%.2f s; %s failed", ours, peer.get(0));
        } else {
            Timings.print(job, "%.2f s; %s %.1f s; %.1f times", ours, peer.get(0), theirs, theirs / ours);
        }
    }

    /** NaN if it fails. */
    private double timePeer(List<String> peer) {
        try {
            return time(1, peer);
        } catch (IOException e) {
            return Double.NaN;
        }
    }

    private double time(int rounds, List<String> command) throws IOException {
        Timings.Job clear = round -> {
            Scratch.delete(scratch.cache());
            Scratch.delete(scratch.folder.resolve("output"));
        };
        return Timings.of(rounds, clear, round -> scratch.run(command, false)).median();
    }

    /** MB-System's commands for the same jobs; none unless it is on the PATH. */
    private Map<String, List<String>> mbSystem() throws IOException {
        if (Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .noneMatch(folder -> Files.isExecutable(Path.of(folder, "mbinfo")))) {
            return Map.of();
        }
        try (Survey opened = Survey.open(
                survey, Map.of("cache", scratch.cache().toString()), new MultibeamResolver(), Observer.NONE)) {
            Snapshot snapshot = opened.requireData();
            Files.write(
                    scratch.folder.resolve("datalist.mb-1"),
                    snapshot.files().stream()
                            .map(file -> survey.resolve(file.name()) + " " + MB_FORMATS.get(file.format()))
                            .toList());
            // mbgrid is told the bounds, which we have to find ourselves.
            Box box = snapshot.valid().box();
            String region = "-R" + box.minX() + "/" + box.maxX() + "/" + box.minY() + "/" + box.maxY();
            return Map.of(
                    "info", List.of("mbinfo", "-F-1", "-Idatalist.mb-1"),
                    "grid",
                            List.of(
                                    "mbgrid",
                                    "-Idatalist.mb-1",
                                    "-F1",
                                    "-A2",
                                    "-E" + CELL + "/" + CELL + "/meters!",
                                    region,
                                    "-Ombgrid"),
                    "export", List.of("mblist", "-F-1", "-Idatalist.mb-1", "-MA", "-OXYz"));
        }
    }
}
