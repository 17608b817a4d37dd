package dev.multibeam.bench;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.multibeam.app.serve.SurveyServer;
import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Many clients against the embedded server, while files are added and the cache is deleted. An answer is right if an
 * idle server gives the same bytes for the files that were there at some moment during the request.
 */
final class LoadBenchmark {
    private static final int CLIENTS = 32;
    private static final int ROUNDS = 5;
    /** One to begin with, and two more in each round. The last rounds add none, so that growth would show. */
    private static final int FILES = 7;

    private static final Logger JETTY = Logger.getLogger("org.eclipse.jetty");

    private final Scratch scratch;
    private final List<Path> lines;
    private final List<String> requests = new ArrayList<>();
    /** For each number of files less one, the hash of the answer to each request. */
    private final List<int[]> expected = new ArrayList<>();

    private final AtomicInteger answers = new AtomicInteger();
    private final AtomicInteger wrong = new AtomicInteger();
    private final AtomicInteger errors = new AtomicInteger();
    /** The last line that is being added, and the last that has been. */
    private volatile int arriving;

    private volatile int arrived;

    private LoadBenchmark(Scratch scratch) throws IOException {
        this.scratch = scratch;
        lines = SimulatedSurvey.write(scratch.folder.resolve("lines"), Vendor.KONGSBERG, FILES, 400);
    }

    /** Takes the duration in seconds; by default five minutes. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        JETTY.setLevel(Level.WARNING);
        int failures;
        try (Scratch scratch = new Scratch()) {
            LoadBenchmark benchmark = new LoadBenchmark(scratch);
            benchmark.askIdleServer();
            benchmark.load(1000L * (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 300) / ROUNDS);
            failures = benchmark.wrong.get() + benchmark.errors.get();
        }
        System.exit(Math.min(1, failures));
    }

    private SurveyServer serve(String name) throws IOException {
        add(0, name);
        return SurveyServer.start(
                scratch.folder.resolve(name).toString(),
                Map.of("cache", scratch.folder.resolve(name + "-cache").toString()),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }

    private void add(int line, String name) throws IOException {
        Path folder = Files.createDirectories(scratch.folder.resolve(name));
        Path hidden = Files.copy(lines.get(line), folder.resolve(".arriving"));
        Files.move(hidden, folder.resolve(String.valueOf(lines.get(line).getFileName())));
    }

    private void askIdleServer() throws IOException {
        try (SurveyServer server = serve("idle")) {
            Matcher place = Pattern.compile("\"coordinates\": ?\\[(-?[\\d.]+), ?(-?[\\d.]+)")
                    .matcher(ask(server, "wfs?request=GetFeature&typeName=pings&count=1&outputFormat=json"));
            if (!place.find()) {
                throw new IOException("the survey has no ping");
            }
            aimAt(Double.parseDouble(place.group(1)), Double.parseDouble(place.group(2)));
            for (int line = 0; line < FILES; line++) {
                if (line > 0) {
                    add(line, "idle");
                }
                int[] hashes = new int[requests.size()];
                for (int i = 0; i < hashes.length; i++) {
                    hashes[i] = ask(server, requests.get(i)).hashCode();
                }
                expected.add(hashes);
            }
        }
    }

    private void aimAt(double longitude, double latitude) {
        String features = "wfs?request=GetFeature&version=2.0.0&typeNames=";
        requests.add(features + "soundings&resultType=hits");
        requests.add(features + "tracks");
        for (double degrees = 0.0002; degrees < 0.01; degrees *= 3) {
            String box = String.format(
                    Locale.ROOT,
                    "&bbox=%.6f,%.6f,%.6f,%.6f",
                    longitude - degrees,
                    latitude - degrees,
                    longitude + degrees,
                    latitude + degrees);
            String view = "&version=1.1.1&srs=EPSG:4326&width=256&height=256" + box;
            for (String layer : List.of("bathymetry", "backscatter", "soundings")) {
                requests.add("wms?request=GetMap&format=image/png&layers=" + layer + view);
            }
            requests.add("wms?request=GetFeatureInfo&query_layers=bathymetry&x=128&y=128" + view);
            requests.add(features + "soundings&count=500&startIndex=100&outputFormat=json" + box + ",CRS:84");
        }
    }

    /** The answer, without what differs between servers and moments. */
    private static String ask(SurveyServer server, String request) throws IOException {
        URLConnection connection =
                URI.create(server.address() + request).toURL().openConnection();
        connection.setReadTimeout(60_000);
        try (InputStream in = connection.getInputStream()) {
            String answer = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            if (answer.contains("ExceptionReport")) {
                throw new IOException(answer);
            }
            return answer.replace(server.address().toString(), "").replaceFirst("timeStamp\"?[=:] ?\"[^\"]*", "");
        }
    }

    private void load(long roundMillis) throws IOException, InterruptedException, ExecutionException {
        System.out.println(CLIENTS + " clients, heap " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (SurveyServer server = serve("loaded")) {
            for (int round = 1; round <= ROUNDS; round++) {
                long end = System.currentTimeMillis() + roundMillis;
                List<Future<?>> running = new ArrayList<>();
                for (int client = 0; client < CLIENTS; client++) {
                    running.add(clients.submit(() -> askUntil(server, end)));
                }
                for (int half = 0; half < 2; half++) {
                    Thread.sleep(roundMillis / 5);
                    if (arrived + 1 < FILES) {
                        arriving = arrived + 1;
                        add(arriving, "loaded");
                        arrived = arriving;
                    }
                    Thread.sleep(roundMillis / 5);
                    deleteCache();
                }
                for (Future<?> client : running) {
                    client.get();
                }
                report(round * roundMillis / 1000);
            }
        } finally {
            clients.shutdownNow();
        }
    }

    private void askUntil(SurveyServer server, long end) {
        while (System.currentTimeMillis() < end) {
            int request = ThreadLocalRandom.current().nextInt(requests.size());
            int first = arrived;
            try {
                int hash = ask(server, requests.get(request)).hashCode();
                answers.incrementAndGet();
                if (expected.subList(first, arriving + 1).stream().noneMatch(hashes -> hashes[request] == hash)) {
                    wrong.incrementAndGet();
                    System.err.println("wrong with " + (first + 1) + " files: " + requests.get(request));
                }
            } catch (IOException e) {
                errors.incrementAndGet();
                System.err.println(requests.get(request) + ": " + e);
            }
        }
    }

    private void deleteCache() {
        for (int attempt = 0; attempt < 100; attempt++) {
            try {
                Scratch.delete(scratch.folder.resolve("loaded-cache"));
                return;
            } catch (IOException | UncheckedIOException writtenMeanwhile) {
                Thread.onSpinWait();
            }
        }
        throw new IllegalStateException("the cache could not be deleted");
    }

    private void report(long seconds) {
        ManagementFactory.getMemoryMXBean().gc();
        Timings.print(
                "until " + seconds + " s, " + (arrived + 1) + " files",
                "%,d answers, %d wrong, %d errors; %d threads, %d handles, %d MB after collection",
                answers.get(),
                wrong.get(),
                errors.get(),
                ManagementFactory.getThreadMXBean().getThreadCount(),
                ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                        ? unix.getOpenFileDescriptorCount()
                        : -1,
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
    }
}
