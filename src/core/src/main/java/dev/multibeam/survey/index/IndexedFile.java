package dev.multibeam.survey.index;

import dev.multibeam.format.ByteSource;
import dev.multibeam.georef.Georeference;
import dev.multibeam.georef.SelfCheck;
import dev.multibeam.model.Box;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Span;
import dev.multibeam.model.Target;
import dev.multibeam.model.Times;
import dev.multibeam.model.VerticalReference;
import dev.multibeam.model.Warnings;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.cache.Digest;
import dev.multibeam.survey.scan.ListedFile;
import dev.multibeam.survey.scan.ScannedFile;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One sonar file of a survey, indexed. Immutable and thread-safe. */
public final class IndexedFile {
    private final ConfiguredFile configured;
    private final IndexBuilder builder;
    private final String id;
    private final String key;
    private final IndexSummary summary;

    /** Null unless the file is growing. Its index is then held here, as it would be out of date before the cache could be of use. */
    private final IndexBuilder.@Nullable Indexed growing;

    /**
     * Indexes the file, unless the cache or {@code known} has that done.
     *
     * @param originals files whose pings this one may repeat
     * @param known summaries by key
     */
    public IndexedFile(
            ConfiguredFile configured,
            GeoreferenceBuilder referenceBuilder,
            List<ConfiguredFile> originals,
            Indexer.Layout layout,
            Cache cache,
            Map<String, IndexSummary> known,
            LongConsumer progress)
            throws IOException {
        this(configured, referenceBuilder, originals, layout, cache, known, null, PingListener.NONE, progress);
    }

    /** The same, given the file as the snapshot before had it. If it has only grown, most pings are not placed again. */
    public IndexedFile(
            ConfiguredFile configured,
            GeoreferenceBuilder referenceBuilder,
            List<ConfiguredFile> originals,
            Indexer.Layout layout,
            Cache cache,
            Map<String, IndexSummary> known,
            @Nullable IndexedFile earlier,
            PingListener listener,
            LongConsumer progress)
            throws IOException {
        this.configured = configured;
        this.builder = IndexBuilder.of(configured, referenceBuilder, originals, layout, cache);
        this.id = new Digest().add(configured.scanned().identity()).hex().substring(0, 14);

        this.key = builder.keyOf(builder.rules());
        this.growing = configured.scanned().growthId().isEmpty() ? null : indexGrowth(earlier, progress);
        IndexSummary unchanged = growing != null ? growing.summary() : known.get(key);
        this.summary = unchanged != null ? unchanged : builder.summarise(builder.rules(), listener, progress);
    }

    private IndexedFile(IndexedFile whole, Subset subset) throws IOException {
        this.configured = whole.configured;
        this.builder = whole.builder.only(subset);
        this.id = whole.id;
        this.key = builder.keyOf(builder.rules());
        this.growing = null;
        this.summary = builder.summarise(builder.rules(), PingListener.NONE, pings -> {});
    }

    private IndexBuilder.Indexed indexGrowth(@Nullable IndexedFile earlier, LongConsumer progress) throws IOException {
        IndexBuilder.Indexed before = earlier == null ? null : earlier.growing;
        return earlier != null && before != null && earlier.key.equals(key)
                ? before
                : builder.indexGrowth(before, progress);
    }

    /** The same file with only some of its soundings, indexed anew. Their ids stay. */
    public IndexedFile only(Subset subset) throws IOException {
        return new IndexedFile(this, subset);
    }

    /** The names of the files whose pings this water column file repeats. */
    public List<String> originals() {
        return builder.originals().names();
    }

    /** False for a water column file that adds no soundings to the file beside it, whose track stands for both. */
    public boolean hasOwnTrack() {
        return builder.originals().files().isEmpty() || summary.valid().count() > 0;
    }

    /** Its path from the survey's folder, with forward slashes. */
    public String name() {
        return configured.name();
    }

    public Optional<Path> path() {
        return configured.scanned().file().path();
    }

    /** Letters and digits that follow from the name alone. */
    public String id() {
        return id;
    }

    /** Changes with anything that its soundings depend on. */
    public String key() {
        return key;
    }

    /** As {@link #key()}, but it stays the same when an edit changes that lies elsewhere. Results are cached by it. */
    public String contentKey() {
        return summary.key();
    }

    /** Changes with the soundings of a stretch. It mostly stays the same as the file grows, or is edited elsewhere. */
    public String key(IndexSummary.Stretch stretch) {
        GrowingIndex kept = growing == null ? null : growing.kept();
        if (kept != null) {
            return kept.keyOf(stretch.fromRow(), stretch.toRow());
        }

        // An edit outside the box counts too if it took away soundings there, but then the box has changed.
        Box box = stretch.box();
        return new Digest()
                .add(builder.keyOf(builder.rules().within(List.of(box))))
                .add(box.minX())
                .add(box.minY())
                .add(box.maxX())
                .add(box.maxY())
                .hex();
    }

    /** Whether it grows or is being edited, so that results are better cached by {@link #key(IndexSummary.Stretch)}. */
    public boolean changesInParts() {
        return isGrowing() || !settings().paths(Setting.EDITS).isEmpty();
    }

    public boolean isGrowing() {
        return growing != null;
    }

    public String format() {
        return configured.scanSummary().format();
    }

    public String sonar() {
        return configured.scanSummary().sonar();
    }

    public IndexSummary summary() {
        return summary;
    }

    /** The times of its placed pings, in milliseconds; if there are none, of all its pings, or else of its sensor data. */
    public Span millis() {
        if (summary.positions().count() > 0) {
            return summary.positions().millis();
        }
        Span span = configured.corrected(
                summary.pings() > 0
                        ? configured.scanSummary().pings()
                        : configured.scanSummary().sensors());
        return span.isEmpty() ? span : new Span(Times.millis(span.first()), Times.millis(span.last()));
    }

    /** What was wrong with the file, without its name. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(configured.scanSummary().warnings());
        warnings.removeIf(settings()::settles);
        warnings.addAll(failedChecks());
        warnings.addAll(summary.warnings());
        return warnings;
    }

    /** For each head whose soundings the file's own settings do not reproduce, by how much. */
    public List<String> failedChecks() {
        Map<Integer, String> byHead = new TreeMap<>();
        for (SelfCheck.Result check : new TreeMap<>(configured.scanSummary().checks()).values()) {
            if (check.verdict() == SelfCheck.Verdict.DISAGREES
                    && summary.pings() > 0
                    && !settings().is(Setting.RECOMPUTE, "always")) {
                byHead.putIfAbsent(check.head(), check.describe());
            }
        }
        return List.copyOf(byHead.values());
    }

    /** The heads that have pings. */
    public Set<Integer> heads() {
        return Arrays.stream(configured.scanSummary().heads()).boxed().collect(Collectors.toSet());
    }

    /** What its depths are measured from. */
    public Set<VerticalReference> verticalReferences() {
        return VerticalReferences.of(configured, summary);
    }

    /** The same in one phrase. */
    public String verticalReference() {
        return VerticalReference.describe(verticalReferences());
    }

    public PingReader open() throws IOException {
        return open(openBytes());
    }

    /** A reader that closes {@code source}, which has this file's bytes. */
    public PingReader open(ByteSource source) throws IOException {
        return builder.open(source, builder.rules());
    }

    /** The settings that hold for it. */
    public Settings settings() {
        return configured.settings();
    }

    public ConfiguredFile configured() {
        return configured;
    }

    /** A sonar file in the same folder that is no part of the survey, read with this one's settings. */
    public Optional<IndexedFile> beside(String fileName) throws IOException {
        Path other = path().map(own -> own.resolveSibling(fileName)).orElse(null);
        if (other == null || !Files.isRegularFile(other, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        ScannedFile scanned = new ScannedFile(
                ListedFile.of(other, fileName, Files.readAttributes(other, BasicFileAttributes.class)),
                settings().readOptions(),
                cache());
        ConfiguredFile found =
                new ConfiguredFile(scanned, scanned.scanSummary(bytes -> {}), settings(), configured.user());
        return found.scanSummary().isSonar()
                ? Optional.of(new IndexedFile(
                        found,
                        builder.referenceBuilder().forOther(found),
                        List.of(),
                        builder.layout(),
                        cache(),
                        Map.of(),
                        pings -> {}))
                : Optional.empty();
    }

    /** Tells for each row of the ping table whether it has soundings, and lies in one of {@code millis} if given. */
    public IntPredicate rowsWithSoundings(@Nullable List<Span> millis) throws IOException {
        int[] counts = pingIndex().count();
        if (millis == null) {
            return row -> counts[row] > 0;
        }
        Georeference reference = reference();
        return row -> {
            long time = Times.millis(reference.catalog().pings().time()[row] + reference.clockOffset());
            return counts[row] > 0 && millis.stream().anyMatch(span -> span.contains(new Span(time, time)));
        };
    }

    /** The file's records, unpacked if it is gzip. */
    public ByteSource openBytes() throws IOException {
        return configured.scanned().open();
    }

    public int rows() {
        return configured.scanSummary().pingCount();
    }

    public Georeference reference() throws IOException {
        return builder.referenceBuilder().get().reference();
    }

    public PingIndex pingIndex() throws IOException {
        return growing != null ? growing.pings() : builder.pingIndex(contentKey());
    }

    public Cache cache() {
        return builder.cache();
    }

    /** The profiles in the file, once each, but not those of its {@link #originals}. */
    public List<Cast> casts() throws IOException {
        return summary.casts().count() == 0
                ? List.of()
                : PlacedCasts.of(
                        reference(), summary.track(), builder.originals().casts());
    }

    /** The targets in the file that can be placed, on WGS 84. */
    public List<Target> targets() throws IOException {
        List<Target> targets = new ArrayList<>();
        if (summary.targets().count() > 0) {
            try (PingReader reader = open()) {
                for (long offset : reference().catalog().targetRecords()) {
                    targets.addAll(reader.targets(offset, new Warnings()));
                }
            }
        }
        return targets;
    }
}
