package dev.multibeam.survey;

import dev.multibeam.crs.Projection;
import dev.multibeam.crs.Projections;
import dev.multibeam.georef.LocalFrame;
import dev.multibeam.model.Box;
import dev.multibeam.model.InputException;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.index.ConfiguredFile;
import dev.multibeam.survey.index.GeoreferenceBuilder;
import dev.multibeam.survey.index.IndexSummary;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.Indexer;
import dev.multibeam.survey.index.Neighbours;
import dev.multibeam.survey.index.PingListener;
import dev.multibeam.survey.index.PositionSystems;
import dev.multibeam.survey.index.UserFiles;
import dev.multibeam.survey.scan.FolderListing;
import dev.multibeam.survey.scan.ListedFile;
import dev.multibeam.survey.scan.ScanSummary;
import dev.multibeam.survey.scan.ScannedFile;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.SettingLayers;
import dev.multibeam.survey.settings.Settings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Scans and indexes the files of a listing, in parallel. A file that cannot be read costs a warning, not the survey. */
public final class SnapshotBuilder {
    /** Metres within which files without a Geodesy record must lie to share the CRS of those with one. */
    private static final double SAME_AREA = 300_000;

    /** Nanoseconds. An unreadable file is retried by the next query, and then after pauses that double between these. */
    private static final long FIRST_RETRY_DELAY = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long LONGEST_RETRY_DELAY = TimeUnit.SECONDS.toNanos(30);

    private final Cache cache;
    private final PositionSystems systems;
    private final Observer observer;
    private final RemoteIndexer remote;
    private final UserFiles userFiles;
    private final LongSupplier clock;
    private final GrowingFiles growing;
    private final @Nullable AreaOfInterest area;
    private Map<String, ScanSummary> scanSummaries = new HashMap<>();
    private volatile PingListener.Factory listeners = (settings, crs) -> PingListener.NONE;
    private volatile boolean anyUnreadable;
    private long retryDelay;
    private volatile long retryAt;

    SnapshotBuilder(Cache cache, PositionSystems systems, Observer observer) {
        this(cache, systems, observer, RemoteIndexer.NONE, System::nanoTime);
    }

    /** @param clock gives nanoseconds */
    SnapshotBuilder(Cache cache, PositionSystems systems, Observer observer, RemoteIndexer remote, LongSupplier clock) {
        this(cache, systems, observer, remote, clock, null);
    }

    /** @param area in degrees, to which the survey is cut; null for all of it */
    SnapshotBuilder(
            Cache cache,
            PositionSystems systems,
            Observer observer,
            RemoteIndexer remote,
            LongSupplier clock,
            @Nullable Box area) {
        this.area = area == null ? null : new AreaOfInterest(area);
        this.remote = remote;
        this.cache = cache;
        this.systems = systems;
        this.userFiles = new UserFiles(systems.resolver());
        this.observer = observer;
        this.clock = clock;
        this.growing = new GrowingFiles(clock);
    }

    void listen(PingListener.Factory factory) {
        listeners = factory;
    }

    /**
     * Whether to build again although nothing has changed: to retry a file that could not be read, or to read whole one
     * that has stopped growing. Any thread may ask.
     */
    boolean isRebuildDue() {
        return (anyUnreadable && clock.getAsLong() - retryAt >= 0) || growing.anyFinished();
    }

    /** @param previous its CRS is kept, and so are its summaries of the files that have not changed */
    Snapshot build(FolderListing listing, SettingLayers layers, @Nullable Snapshot previous) throws IOException {
        Set<String> notes = Collections.synchronizedSet(new TreeSet<>(listing.problems()));
        if (!remote.skipsUnreadable() && !listing.unreadable().isEmpty()) {
            throw new InputException(listing.unreadable().get(0));
        }
        anyUnreadable = false;
        boolean built = false;
        try {
            scanSummaries.putAll(remote.scanSummaries(listing));
            List<ConfiguredFile> configuredFiles = scan(listing.files(), layers, notes);
            Settings settings = layers.forSurvey();
            Optional<Projection> chosen = systems.layers(settings);
            List<ConfiguredFile> wanted = configuredFiles;
            if (area != null || settings.asksForZone()) {
                List<IndexedFile> located = locate(configuredFiles, settings, previous, notes);
                wanted = located.stream().map(IndexedFile::configured).toList();
                chosen = settings.asksForZone() ? ChosenCrs.zone(located) : chosen;
            }
            chosen = chosen.isPresent() ? chosen : geodesyCrs(wanted, notes);
            if (previous != null) {
                chosen = previous.crsIsChosen() ? Optional.of(previous.crs()) : Optional.empty();
            }
            Indexer.Layout layout =
                    new Indexer.Layout(chosen.orElse(Projections.wgs84()), settings.flag(Setting.REJECTED));
            Optional<Projection> crs = chosen;
            List<IndexedFile> files = index(
                    configuredFiles,
                    wanted,
                    layout,
                    previous,
                    () -> area == null ? listeners.create(settings, crs) : PingListener.NONE,
                    notes);
            files = area == null ? files : area.cut(files, layout.withRejected());
            if (settings.text(Setting.CRS).isPresent()) {
                ChosenCrs.warning(layout.crs(), files).ifPresent(notes::add);
            }
            for (String key : layers.idleKeys(
                    configuredFiles.stream().map(ConfiguredFile::name).toList())) {
                if (listing.files().size() > 1) {
                    notes.add("the setting " + key + " matches no sonar file");
                }
            }
            if (layers.hasHeadKeys() && area == null) {
                Map<String, Set<Integer>> heads =
                        files.stream().collect(Collectors.toMap(IndexedFile::name, IndexedFile::heads));
                layers.idleHeadKeys(heads)
                        .forEach(key -> notes.add("the setting " + key
                                + " matches no head; the head attribute of the pings layer lists them"));
            }
            built = true;
            return new Snapshot(
                    files,
                    layout.crs(),
                    chosen.isPresent(),
                    layout.withRejected(),
                    settings,
                    List.copyOf(notes),
                    cache);
        } finally {
            if (!built) {
                anyUnreadable = true;
            }
            retryAt = clock.getAsLong() + retryDelay;
            retryDelay = anyUnreadable ? Math.min(Math.max(2 * retryDelay, FIRST_RETRY_DELAY), LONGEST_RETRY_DELAY) : 0;
            observer.end();
        }
    }

    /** Places all files in degrees, to find those in the area before the layers' CRS is settled. */
    private List<IndexedFile> locate(
            List<ConfiguredFile> configuredFiles, Settings settings, @Nullable Snapshot previous, Set<String> notes)
            throws IOException {
        Indexer.Layout degrees = new Indexer.Layout(Projections.wgs84(), settings.flag(Setting.REJECTED));
        List<IndexedFile> all =
                index(configuredFiles, configuredFiles, degrees, previous, () -> PingListener.NONE, notes);
        if (area == null) {
            return all;
        }
        for (IndexedFile file : all) {
            if (file.summary().pings() > 0 && AreaOfInterest.reach(file).isEmpty()) {
                notes.add(file.name() + ": has no positions, so it is left out of the area");
            }
        }
        List<IndexedFile> inside = area.cut(all, degrees.withRejected());
        if (inside.isEmpty() && !all.isEmpty()) {
            List<Site> sites = Site.of(all);
            throw new InputException("nothing lies in the area; "
                    + (sites.isEmpty() ? "the survey has no soundings" : "the soundings are at" + Site.list(sites)));
        }
        return inside;
    }

    private record Scanned(ScannedFile file, Settings settings, ScanSummary scanSummary) {}

    private List<ConfiguredFile> scan(List<ListedFile> files, SettingLayers layers, Set<String> notes)
            throws IOException {
        long bytes = 0;
        for (ListedFile file : files) {
            bytes += file.size();
        }
        observer.begin("Reading", bytes);
        growing.list(files);
        Map<String, ScanSummary> before = scanSummaries;
        Map<String, ScanSummary> now = new ConcurrentHashMap<>();
        List<Scanned> scanned = Parallel.map(files.size(), i -> {
            Settings settings = layers.forFile(files.get(i).name());
            if (i == 0) {
                userFiles.readCastsAhead(settings);
            }
            ScannedFile file = new ScannedFile(files.get(i), settings.readOptions(), cache);
            FileProgress progress = new FileProgress(file.file().size());
            try {
                file = growing.follow(file, progress);
                ScanSummary scanSummary =
                        before.containsKey(file.key()) ? before.get(file.key()) : file.scanSummary(progress);
                now.put(file.key(), scanSummary);
                return new Scanned(file, settings, scanSummary);
            } catch (IOException e) {
                return new Scanned(
                        file,
                        settings,
                        ScanSummary.notSonar(List.of(skip(files.get(i).name(), e))));
            } finally {
                progress.accept(Long.MAX_VALUE);
            }
        });
        scanSummaries = now;
        long start = ScanSummary.start(scanned.stream().map(Scanned::scanSummary));
        List<ConfiguredFile> configuredFiles = new ArrayList<>();
        for (Scanned one : scanned) {
            if (one.scanSummary().isSonar()) {
                systems.named(one.settings(), Setting.POSITION_CRS);
                UserFiles.Content user = userFiles.read(one.settings(), start);
                notes.addAll(user.warnings());
                configuredFiles.add(new ConfiguredFile(one.file(), one.scanSummary(), one.settings(), user));
            } else {
                one.scanSummary()
                        .warnings()
                        .forEach(warning -> notes.add(one.file().file().name() + ": " + warning));
            }
        }
        return configuredFiles;
    }

    /** Returns the warning for a file that is left out for now, unless the survey must be whole. */
    private String skip(String name, IOException failure) throws IOException {
        String warning = unreadable(failure);
        if (!remote.skipsUnreadable()) {
            throw new InputException(name + ": " + warning, failure);
        }
        anyUnreadable = true;
        return warning;
    }

    /** An interrupt says nothing about the file, and must not leave it out of a snapshot that others go on using. */
    public static String unreadable(IOException failure) throws IOException {
        if (failure instanceof InterruptedIOException || Thread.currentThread().isInterrupted()) {
            throw failure;
        }
        return "cannot be read (" + InputException.describe(failure) + ")";
    }

    /** Passes on one file's progress, up to its share of the whole. */
    private final class FileProgress implements LongConsumer {
        private long left;

        FileProgress(long total) {
            left = total;
        }

        @Override
        public void accept(long units) {
            observer.advance(Math.min(units, left));
            left -= Math.min(units, left);
        }
    }

    /** Indexes {@code configuredFiles}, which may take fixes from any of {@code all}. */
    private List<IndexedFile> index(
            List<ConfiguredFile> all,
            List<ConfiguredFile> configuredFiles,
            Indexer.Layout layout,
            @Nullable Snapshot previous,
            Supplier<PingListener> listener,
            Set<String> notes)
            throws IOException {
        Map<String, IndexSummary> known = new HashMap<>();
        Map<String, IndexedFile> earlier = new HashMap<>();
        for (IndexedFile file : previous == null ? List.<IndexedFile>of() : previous.files()) {
            known.put(file.key(), file.summary());
            earlier.put(file.name(), file);
        }
        Neighbours neighbours = new Neighbours(all);
        known.putAll(remote.summaries(configuredFiles, neighbours, layout));
        observer.begin(
                "Placing",
                configuredFiles.stream()
                        .mapToLong(configured -> configured.scanSummary().pingCount())
                        .sum());
        List<Optional<IndexedFile>> indexed = Parallel.map(configuredFiles.size(), i -> {
            ConfiguredFile configured = configuredFiles.get(i);
            neighbours
                    .copyOf(configured)
                    .ifPresent(copy -> notes.add(
                            configured.name() + ": holds the same pings as " + copy.name() + ", so they count twice"));
            FileProgress progress = new FileProgress(configured.scanSummary().pingCount());
            try {
                GeoreferenceBuilder referenceBuilder =
                        new GeoreferenceBuilder(configured, neighbours.adjacent(configured), systems, cache);
                return Optional.of(new IndexedFile(
                        configured,
                        referenceBuilder,
                        neighbours.originals(configured),
                        layout,
                        cache,
                        known,
                        earlier.get(configured.name()),
                        listener.get(),
                        progress));
            } catch (IOException e) {
                notes.add(configured.name() + ": " + skip(configured.name(), e));
                return Optional.empty();
            } finally {
                progress.accept(Long.MAX_VALUE);
            }
        });
        return indexed.stream().flatMap(Optional::stream).toList();
    }

    /** The projection of the files' Geodesy records, if they agree and all other files lie near them. */
    private Optional<Projection> geodesyCrs(List<ConfiguredFile> configuredFiles, Set<String> notes) {
        Map<String, Projection> projections = new TreeMap<>();
        List<double[]> others = new ArrayList<>();
        double[] anchor = null;
        for (ConfiguredFile configured : configuredFiles) {
            ScanSummary scanSummary = configured.scanSummary();
            try {
                double[] place = new double[2];
                systems.ofFixes(configured.settings(), scanSummary.geodesy(), scanSummary.frame())
                        .inverse(scanSummary.x(), scanSummary.y(), place);
                if (scanSummary.geodesy() == null) {
                    others.add(place);
                } else {
                    systems.grid(configured.settings(), scanSummary.geodesy(), scanSummary.frame())
                            .ifPresent(grid -> projections.put(grid.id(), grid));
                    anchor = anchor == null || Double.isNaN(anchor[0]) ? place : anchor;
                }
            } catch (InputException reportedWithTheFile) {
                // The file's own warnings say what is missing.
            }
        }
        if (projections.isEmpty() || anchor == null) {
            return Optional.empty();
        }
        Projection projection = projections.values().iterator().next();
        double[] centre = anchor;
        if (projections.size() > 1
                || others.stream()
                        .anyMatch(place -> LocalFrame.distance(place[0], place[1], centre[0], centre[1]) > SAME_AREA)) {
            notes.add(
                    "the files do not share one projection, so the layers are in EPSG:4326 unless the crs setting names another");
            return Optional.empty();
        }
        if (!systems.canServe(projection)) {
            notes.add("layers cannot be labelled with the Geodesy record's " + projection.name()
                    + ", so they are in EPSG:4326 unless the crs setting names another");
            return Optional.empty();
        }
        return projection.id().equals(Projections.wgs84().id()) ? Optional.empty() : Optional.of(projection);
    }
}
