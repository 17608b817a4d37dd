package dev.multibeam.survey.scan;

import dev.multibeam.format.ByteSource;
import dev.multibeam.format.Catalog;
import dev.multibeam.format.Format;
import dev.multibeam.format.GzipSource;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.Scan;
import dev.multibeam.format.Scans;
import dev.multibeam.format.registry.Formats;
import dev.multibeam.georef.SelfCheck;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Motion;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.cache.Digest;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A file and what its scan found, whatever the corrections. The parts come from the cache as they are asked for. */
public final class ScannedFile {
    /** How far into a file of another name its first record may lie. */
    private static final long SEARCH = 1 << 20;

    /** How many pings of a file are recomputed to check its installation. */
    private static final int CHECKED_PINGS = 8;

    private final ListedFile file;
    private final ReadOptions options;
    private final Cache cache;
    private final String key;

    /** Stands in for the scan of a file that is part of a feed. */
    private final @Nullable FeedSegment segment;

    private final @Nullable Growth growth;

    /** The scan of a growing file, which would be out of date before the cache could be of use. */
    record Growth(String id, Scan scan, ScanSummary summary) {}

    public ScannedFile(ListedFile file, ReadOptions options, Cache cache) {
        this(file, options, cache, null);
    }

    public ScannedFile(ListedFile file, ReadOptions options, Cache cache, @Nullable FeedSegment segment) {
        this(file, options, cache, segment, null);
    }

    private ScannedFile(
            ListedFile file, ReadOptions options, Cache cache, @Nullable FeedSegment segment, @Nullable Growth growth) {
        this.segment = segment;
        this.growth = growth;
        this.file = file;
        this.options = options;
        this.cache = cache;
        this.key = new Digest()
                .add(file.stamp())
                .add(options.key())
                .add(growth == null ? "" : growth.id())
                .hex();
    }

    ScannedFile growing(Growth scanned) {
        return new ScannedFile(file, options, cache, null, scanned);
    }

    /** Stays the same for as long as the file is only added to. Empty unless it has been seen to grow. */
    public Optional<String> growthId() {
        return Optional.ofNullable(growth).map(Growth::id);
    }

    ReadOptions options() {
        return options;
    }

    /** The rows of its ping table that are not its own; see {@link FeedSegment#context}. */
    public BitSet contextRows() {
        return segment == null ? new BitSet() : (BitSet) segment.context().clone();
    }

    public ListedFile file() {
        return file;
    }

    /** Tells it from the other files of its survey, and stays the same as it grows. */
    public String identity() {
        return segment == null ? file.name() : segment.identity();
    }

    public String key() {
        return key;
    }

    /** Scans the file unless that has been done. {@code progress} is told of bytes as they are read. */
    public ScanSummary scanSummary(LongConsumer progress) throws IOException {
        if (growth != null) {
            return growth.summary();
        }
        return cache.get(key, ScanCodecs.SCAN_SUMMARY, () -> {
            try (ByteSource source = open()) {
                Optional<Format> format = recognise(source);
                if (format.isEmpty()) {
                    return ScanSummary.notSonar(
                            Formats.explainUnread(file.name(), source).stream().toList());
                }
                Scans.Result result = Scans.scan(format.get(), source, options, progress);
                cache.putOnDisk(key, ScanCodecs.CATALOG, result.scan().catalog());
                cache.putOnDisk(key, ScanCodecs.MOTION, result.scan().motion());
                return summarise(format.get(), result, source);
            }
        });
    }

    Optional<Format> recognise(ByteSource source) throws IOException {
        return Scans.recognise(Formats.ALL, source, Formats.hasSonarName(file.name()) ? Long.MAX_VALUE : SEARCH);
    }

    ScanSummary summarise(Format format, Scans.Result result, ByteSource source) throws IOException {
        int[] heads = result.scan().catalog().pings().head();
        return ScanSummary.of(
                format,
                result.scan(),
                heads.length == 0 ? 0 : heads[0],
                format.hasBothForms()
                        ? SelfCheck.run(result.scan(), format.decoder(source, options), CHECKED_PINGS)
                        : Map.of(),
                result.warnings());
    }

    public Catalog catalog(ScanSummary scanSummary) throws IOException {
        Scan held = scanInMemory();
        return held != null
                ? held.catalog()
                : cache.getFromDisk(
                        key, ScanCodecs.CATALOG, () -> rescan(scanSummary).catalog());
    }

    public Motion motion(ScanSummary scanSummary) throws IOException {
        Scan held = scanInMemory();
        return held != null
                ? held.motion()
                : cache.getFromDisk(
                        key, ScanCodecs.MOTION, () -> rescan(scanSummary).motion());
    }

    private @Nullable Scan scanInMemory() {
        return segment != null ? segment.scan() : growth != null ? growth.scan() : null;
    }

    private Scan rescan(ScanSummary scanSummary) throws IOException {
        try (ByteSource source = open()) {
            Scan scan = Scans.scan(Formats.named(scanSummary.format()), source, options, bytes -> {})
                    .scan();
            if (scan.catalog().pings().size() != scanSummary.pingCount()) {
                throw new InputException(file.name() + ": the file changed while it was being read");
            }
            return scan;
        }
    }

    /** The file's content, unpacked if it is gzip. */
    public ByteSource open() throws IOException {
        ByteSource source = segment == null ? openPacked() : file.content().open(file.size());
        try {
            return segment == null && GzipSource.isGzip(source)
                    ? new UnpackedSource(
                            new GzipSource(source),
                            cache,
                            new Digest().add(file.stamp()).hex())
                    : source;
        } catch (IOException e) {
            source.close();
            throw e;
        }
    }

    /**
     * The bytes as they are stored. A source that ends before its listed size throws: that is a failed read or a file
     * that has changed, and must not be cached as a recording that was cut off.
     */
    ByteSource openPacked() throws IOException {
        ByteSource source = file.content().open(file.size());
        return new ByteSource() {
            @Override
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                int count = source.read(position, into, offset, length);
                if (count < 0 && length > 0 && position < file.size()) {
                    throw new InputException(
                            file.name() + ": the file changed while it was being read, or the read ended"
                                    + " early, at byte " + position + " of " + file.size());
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }

    public Format.PingDecoder decoder(ScanSummary scanSummary, ByteSource source) {
        return Formats.named(scanSummary.format()).decoder(source, options);
    }

    /** Its content as far as it can hold imagery, of which a feed's window keeps none. */
    public ByteSource openImagery() throws IOException {
        return segment == null ? open() : ByteSource.of(new byte[0]);
    }
}
