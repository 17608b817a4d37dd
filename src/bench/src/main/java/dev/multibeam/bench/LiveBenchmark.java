package dev.multibeam.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.feature.visitor.MaxVisitor;

/** Feeds a live store from another process, and times how soon after each fix the ping before it can be queried. */
final class LiveBenchmark {
    private static final int REPORT_MILLIS = 60_000;

    private LiveBenchmark() {}

    /** Takes the duration in seconds; by default ten minutes. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int millis = 1000 * (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 600);
        int port;
        try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        DataStore store = DataStoreFinder.getDataStore(Map.of("feed", "kongsberg+udp://127.0.0.1:" + port));
        SimpleFeatureSource soundings = store.getFeatureSource("soundings");
        latest(soundings);
        long start = System.currentTimeMillis() + 1000;
        int pings = millis / FastSonar.PING_MILLIS;
        Process sonar = new ProcessBuilder(
                        Scratch.java("-Xmx32m", FastSonar.class.getName(), "" + port, "" + start, "" + pings))
                .inheritIO()
                .start();
        System.out.println(1000 / FastSonar.PING_MILLIS + " pings a second of " + FastSonar.BEAMS + " beams, heap "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
        List<Long> delays = new ArrayList<>();
        for (long fix = start + FastSonar.FIX_MILLIS; fix <= start + millis; fix += FastSonar.FIX_MILLIS) {
            Thread.sleep(Math.max(0, fix - System.currentTimeMillis()));
            while (latest(soundings) < fix - FastSonar.PING_MILLIS && System.currentTimeMillis() < fix + 5000) {
                Thread.sleep(2);
            }
            delays.add(System.currentTimeMillis() - fix);
            if ((fix - start) % REPORT_MILLIS == 0 || fix == start + millis) {
                Collections.sort(delays);
                Timings.print(
                        "until " + (fix - start) / 1000 + " s",
                        "fix to query: median %d ms, 99%% %d ms, most %d ms; %d MB after collection; %,d soundings",
                        delays.get(delays.size() / 2),
                        delays.get(delays.size() * 99 / 100),
                        delays.get(delays.size() - 1),
                        usedMegabytes(),
                        soundings.getCount(Query.ALL));
                delays.clear();
            }
        }
        sonar.waitFor();
        SimpleFeature health =
                DataUtilities.first(store.getFeatureSource("health").getFeatures());
        Timings.print(
                "pings",
                "%d sent, %s received, %s dropped",
                pings,
                health.getAttribute("pings"),
                health.getAttribute("drops"));
        store.dispose();
    }

    /** The time of the newest sounding. */
    private static long latest(SimpleFeatureSource soundings) throws IOException {
        MaxVisitor newest = new MaxVisitor("time");
        soundings.getFeatures().accepts(newest, null);
        return newest.getResult().getValue() instanceof Timestamp time
                ? time.toInstant().toEpochMilli()
                : 0;
    }

    /** Forcing a collection would stall the feed, so this goes by the last ones. */
    private static long usedMegabytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(usage -> usage.getUsed() >> 20)
                .sum();
    }
}
