package dev.multibeam.survey;

import dev.multibeam.crs.Projection;
import dev.multibeam.format.registry.Formats;
import dev.multibeam.model.Box;
import dev.multibeam.model.InputException;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.PingListener;
import dev.multibeam.survey.index.PositionSystems;
import dev.multibeam.survey.scan.FolderListing;
import dev.multibeam.survey.scan.ListedFile;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.SettingLayers;
import dev.multibeam.survey.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A sonar file, or a folder tree of them. Opening reads no sonar data. Each {@link #snapshot} shows the files as they
 * are now, and reads only those that are new or changed. Thread-safe.
 */
public final class Survey implements AutoCloseable {
    private static final double DEFAULT_CACHE_MEGABYTES = 10_000;
    /** A folder that takes longer than this to list, in nanoseconds, is not listed for every query. */
    private static final long SLOW_LISTING = 25_000_000;
    /** Such a folder is listed again only after this many times as long as a listing takes. */
    private static final int LISTING_PAUSE = 20;
    /** The quickest of so many last listings counts, so that neither a cold start nor one hitch makes a folder slow. */
    private static final int TIMED_LISTINGS = 8;

    private final Path source;
    private final Path folder;
    private final @Nullable Path single;
    private final @Nullable Path settingsFile;

    /** The files and folders below {@link #folder} that make the survey, where the user named several; else empty. */
    private final List<Path> members;

    private final Map<String, String> overrides;
    private final Cache cache;
    private final SnapshotBuilder builder;

    /** Held while a snapshot is built. */
    private final ReentrantLock building = new ReentrantLock();

    private volatile @Nullable State state;

    // Guarded by this.
    private final long[] listingTimes = new long[TIMED_LISTINGS];
    private long listings;
    private long listedAt;

    /** A snapshot and all that it was made from. */
    private record State(FolderListing listing, SettingLayers settings, List<String> namedStamps, Snapshot snapshot) {}

    public Survey(
            Path source,
            Map<String, String> overrides,
            Projection.Resolver resolver,
            Observer observer,
            RemoteIndexer remote)
            throws IOException {
        this(source, List.of(), null, overrides, resolver, observer, remote);
    }

    private Survey(
            Path source,
            List<Path> members,
            @Nullable Box area,
            Map<String, String> overrides,
            Projection.Resolver resolver,
            Observer observer,
            RemoteIndexer remote)
            throws IOException {
        this.members = members;
        this.folder = folderOf(source);
        Path absolute = source.toAbsolutePath();
        boolean isFolder = Files.isDirectory(absolute);
        boolean isSettings = !isFolder && isSettingsFile(absolute);
        this.source = source;

        this.single = isFolder || isSettings ? null : absolute;
        this.settingsFile = isSettings ? absolute : null;
        this.overrides = Map.copyOf(overrides);
        Path own = isSettings ? absolute : folder.resolve(SettingLayers.FILE_NAME);
        own = members.isEmpty() ? own : list().settingsFiles().getOrDefault("", folder);
        Settings settings = SettingLayers.read(folder, Files.isRegularFile(own) ? Map.of("", own) : Map.of(), overrides)
                .forSurvey();
        PositionSystems systems = new PositionSystems(resolver);
        systems.layers(settings);
        this.cache = cacheOf(settings, observer);
        this.builder = new SnapshotBuilder(cache, systems, observer, remote, System::nanoTime, area);
    }

    /** The real path of a source that is a folder, or of the folder that it lies in. */
    public static Path folderOf(Path source) throws IOException {
        Path absolute = source.toAbsolutePath();
        boolean isFolder = Files.isDirectory(absolute);
        if (!isFolder && !Files.isRegularFile(absolute)) {
            throw new InputException(source + ": "
                    + (Files.exists(absolute) ? "is neither a file nor a folder" : "no such file or folder"));
        }
        return (isFolder ? absolute : absolute.resolveSibling("")).toRealPath();
    }

    /** The cache that some settings ask for. Their memory and threads, if given, hold for the process from now on. */
    public static Cache cacheOf(Settings settings, Observer observer) {
        double megabytes = settings.number(Setting.CACHE_MEMORY, 0);
        if (megabytes > 0) {
            Cache.setMemory((long) (megabytes * 1e6));
        }
        double threads = settings.number(Setting.THREADS, 0);
        if (threads > 0) {
            Parallel.setThreads((int) threads);
        }
        long limit = (long) (settings.number(Setting.CACHE_SIZE, DEFAULT_CACHE_MEGABYTES) * 1e6);
        return new Cache(settings.path(Setting.CACHE).orElseGet(Cache::defaultFolder), limit, observer::notice);
    }

    /**
     * Opens a survey and checks its settings.
     *
     * @param source a sonar file, a folder, or a {@code .properties} file that stands for its folder
     * @param overrides settings by key, which win over those in the folder
     * @param resolver looks up the coordinate reference systems that the settings name
     */
    public static Survey open(
            Path source, Map<String, String> overrides, Projection.Resolver resolver, Observer observer)
            throws IOException {
        return new Survey(source, overrides, resolver, observer, RemoteIndexer.NONE);
    }

    /**
     * Opens some files and folders as one survey. Its folder is the innermost that holds them all.
     *
     * @param area in degrees, which may reach past 180°, to which every snapshot is cut; null for all
     */
    public static Survey open(
            List<Path> sources,
            @Nullable Box area,
            Map<String, String> overrides,
            Projection.Resolver resolver,
            Observer observer)
            throws IOException {
        if (sources.size() == 1) {
            return new Survey(sources.get(0), List.of(), area, overrides, resolver, observer, RemoteIndexer.NONE);
        }
        List<Path> members = new ArrayList<>();
        Path common = folderOf(sources.get(0));
        for (Path source : sources) {
            Path own = folderOf(source);
            members.add(Files.isDirectory(source) ? own : own.resolve(source.getFileName()));
            while (!own.startsWith(common)) {
                common = Optional.ofNullable(common.getParent())
                        .orElseThrow(() -> new InputException(source + ": is on another drive than " + sources.get(0)));
            }
        }
        return new Survey(common, members, area, overrides, resolver, observer, RemoteIndexer.NONE);
    }

    public static boolean isSettingsFile(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".properties");
    }

    /** From now on, the pings of each file that has to be indexed are handed on as they are placed. */
    public void listen(PingListener.Factory listeners) {
        builder.listen(listeners);
    }

    /** The path that it was opened with. */
    public Path source() {
        return source;
    }

    /**
     * The survey as it is now; or as it last was, while another thread is reading its changes. Its CRS stays that of the
     * first snapshot, as a layer's schema must.
     */
    public Snapshot snapshot() throws IOException {
        State last = state;
        if (last == null) {
            building.lock();
        } else if (building.isLocked() || !claimListing() || isCurrent(last, list()) || !building.tryLock()) {
            return latest();
        }
        try {
            return rebuild();
        } finally {
            building.unlock();
        }
    }

    /** The newest snapshot that {@link #snapshot} has given, without a look at the files. */
    public Snapshot latest() {
        return Objects.requireNonNull(state).snapshot();
    }

    /** Lists the folder once more, so that no snapshot is made from an older listing than the one before it. */
    private Snapshot rebuild() throws IOException {
        State last = state;
        FolderListing listing = list();
        if (last != null && isCurrent(last, listing)) {
            return last.snapshot();
        }
        boolean retry = last != null && hasSameInputs(last, listing);
        SettingLayers settings = SettingLayers.read(folder, listing.settingsFiles(), overrides);
        List<String> stamps = stamps(settings);
        Snapshot built = builder.build(listing, settings, last == null ? null : last.snapshot());
        if (last != null
                && retry
                && keys(built).equals(keys(last.snapshot()))
                && built.notes().equals(last.snapshot().notes())) {
            return last.snapshot();
        }
        state = new State(listing, settings, stamps, built);
        return built;
    }

    private boolean isCurrent(State last, FolderListing listing) {
        return !builder.isRebuildDue() && hasSameInputs(last, listing);
    }

    private static boolean hasSameInputs(State last, FolderListing listing) {
        return last.listing().equals(listing) && last.namedStamps().equals(stamps(last.settings()));
    }

    private static List<String> keys(Snapshot snapshot) {
        return snapshot.files().stream().map(IndexedFile::key).toList();
    }

    /** Whether the caller is to list the folder. A slow one is listed by one query at a time, with pauses between. */
    private synchronized boolean claimListing() {
        long now = System.nanoTime();
        long quickest = Arrays.stream(listingTimes).min().orElse(0);
        if (quickest > SLOW_LISTING && now - listedAt < LISTING_PAUSE * quickest) {
            return false;
        }
        listedAt = now;
        return true;
    }

    private FolderListing list() throws InputException {
        long start = System.nanoTime();
        try {
            FolderListing listing = members.isEmpty()
                    ? FolderListing.of(folder, single, settingsFile)
                    : FolderListing.of(folder, members);
            noteListing(start);
            return listing;
        } catch (IOException e) {
            throw new InputException(source + ": " + InputException.describe(e), e);
        }
    }

    private synchronized void noteListing(long start) {
        listedAt = System.nanoTime();
        listingTimes[(int) (listings++ % TIMED_LISTINGS)] = listedAt - start;
    }

    private static List<String> stamps(SettingLayers settings) {
        List<String> stamps = new ArrayList<>();
        for (Path file : settings.namedFiles()) {
            stamps.add(ListedFile.stampOf(file));
        }
        return stamps;
    }

    /** As {@link #snapshot}, but a source in which no sonar data is found is an error that says why. */
    public Snapshot requireData() throws IOException {
        Snapshot snapshot = snapshot();
        if (!snapshot.files().isEmpty()) {
            return snapshot;
        }
        if (single != null && !snapshot.notes().isEmpty()) {
            throw new InputException(snapshot.notes().get(0));
        }
        List<String> notes =
                snapshot.notes().subList(0, Math.min(10, snapshot.notes().size()));
        throw new InputException((members.isEmpty()
                        ? source + ": " + (single != null ? "is not a" : "holds no")
                        : "the " + members.size() + " paths hold no")
                + " " + Formats.titles("or") + " file"
                + (notes.isEmpty() ? "" : " that can be read (" + String.join("; ", notes) + ")"));
    }

    /** Whether a path is one of the files that the survey is read from. */
    public boolean reads(Path file) throws IOException {
        Snapshot snapshot = snapshot();
        State current = Objects.requireNonNull(state);
        List<Path> inputs = new ArrayList<>(current.settings().namedFiles());
        inputs.addAll(current.listing().settingsFiles().values());
        snapshot.files().forEach(sonar -> sonar.path().ifPresent(inputs::add));
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(input, file)) {
                return true;
            }
        }
        return false;
    }

    /** Frees the memory that no other survey shares. It can be repeated, and queries that are running go on. */
    @Override
    public void close() {
        cache.close();
    }
}
