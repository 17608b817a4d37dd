package dev.multibeam.survey;

import dev.multibeam.format.ByteSource;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.index.PositionSystems;
import dev.multibeam.survey.scan.FolderListing;
import dev.multibeam.survey.scan.ListedFile;
import dev.multibeam.survey.settings.SettingLayers;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** Surveys one file's bytes without touching the disk, for tests that try thousands. */
final class InMemory {
    private static final AtomicLong SURVEYS = new AtomicLong();

    private InMemory() {}

    /** Each setting is {@code key=value}. */
    static Surveyed read(byte[] bytes, String... settings) throws IOException {
        String stamp = "test " + SURVEYS.incrementAndGet();
        ListedFile file = new ListedFile("line.all", bytes.length, stamp, size -> ByteSource.of(bytes));
        // Memory of its own, since callers go on using it, and the shared memory would fill up with what they leave.
        try (Cache cache = Cache.inMemory(64L << 20)) {
            return Surveyed.of(new SnapshotBuilder(cache, new PositionSystems(Surveyed::builtIn), Observer.NONE)
                    .build(
                            new FolderListing(List.of(file), new TreeMap<>(), List.of(), List.of()),
                            SettingLayers.read(Path.of("."), Map.of(), Surveyed.settings(settings)),
                            null));
        }
    }
}
