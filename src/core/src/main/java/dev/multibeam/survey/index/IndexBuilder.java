package dev.multibeam.survey.index;

import dev.multibeam.clean.Cleaning;
import dev.multibeam.format.ByteSource;
import dev.multibeam.survey.cache.Cache;
import dev.multibeam.survey.cache.Digest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the summary and the ping index of one file, or finds them in the cache. Thread-safe.
 *
 * @param uncleanedKey changes with anything that the file's soundings depend on before they are cleaned
 * @param subsets a sounding must be in all of them
 */
record IndexBuilder(
        ConfiguredFile configured,
        GeoreferenceBuilder referenceBuilder,
        Originals originals,
        Indexer.Layout layout,
        Cache cache,
        String uncleanedKey,
        FileCleaning cleaning,
        List<Subset> subsets) {
    static IndexBuilder of(
            ConfiguredFile configured,
            GeoreferenceBuilder referenceBuilder,
            List<ConfiguredFile> originals,
            Indexer.Layout layout,
            Cache cache)
            throws IOException {
        Digest digest =
                new Digest().add(referenceBuilder.key()).add(layout.crs().id()).add(layout.withRejected() ? 1L : 0L);
        for (ConfiguredFile original : originals) {
            digest.add(original.scanned().key());
        }
        String key = digest.hex();
        return new IndexBuilder(
                configured,
                referenceBuilder,
                new Originals(originals),
                layout,
                cache,
                key,
                new FileCleaning(configured.cleaning(), key, cache),
                List.of());
    }

    IndexBuilder only(Subset subset) {
        return new IndexBuilder(
                configured,
                referenceBuilder,
                originals,
                layout,
                cache,
                uncleanedKey,
                cleaning,
                Stream.concat(subsets.stream(), Stream.of(subset)).toList());
    }

    /** The file's own cleaning. */
    Cleaning rules() {
        return cleaning.rules();
    }

    String keyOf(Cleaning rules) {
        if (rules.isNone() && subsets.isEmpty()) {
            return uncleanedKey;
        }
        Digest digest = new Digest().add(uncleanedKey).add(rules.key());
        subsets.forEach(subset -> digest.add(subset.key()));
        return digest.hex();
    }

    IndexSummary summarise(Cleaning rules, PingListener listener, LongConsumer progress) throws IOException {
        return cache.get(keyOf(rules), IndexSummary.CODEC, () -> {
            if (rules.hasAreas() && subsets.isEmpty()) {
                // An edit that lies elsewhere must not have the file indexed anew. The uncleaned file tells where it
                // lies.
                Cleaning near =
                        rules.within(summarise(Cleaning.NONE, PingListener.NONE, pings -> {}).stretches().stream()
                                .map(IndexSummary.Stretch::box)
                                .toList());
                if (near.edits().size() < rules.edits().size()) {
                    return summarise(near, listener, progress);
                }
            }
            Indexed indexed = index(rules, repeatedRows(), null, listener, progress);
            cache.put(keyOf(rules), PingIndex.CODEC, indexed.pings());
            return indexed.summary();
        });
    }

    /** @param kept what a growing file need not place again */
    record Indexed(
            IndexSummary summary, PingIndex pings, @Nullable GrowingIndex kept) {}

    /** @param before the index of the file as it was shorter */
    Indexed indexGrowth(@Nullable Indexed before, LongConsumer progress) throws IOException {
        String basis = configured.scanned().growthId().orElseThrow()
                + configured.settings().placementKey()
                + configured.user().wholeStamp()
                + layout.crs().id()
                + layout.withRejected()
                + cleaning.rules().key();
        BitSet repeated = repeatedRows();
        return index(
                cleaning.rules(),
                repeated,
                new GrowingIndex(
                        before == null ? null : before.kept(),
                        basis,
                        keyOf(cleaning.rules()),
                        referenceBuilder.get().reference(),
                        repeated),
                PingListener.NONE,
                progress);
    }

    private Indexed index(
            Cleaning rules, BitSet repeated, @Nullable GrowingIndex kept, PingListener listener, LongConsumer progress)
            throws IOException {
        List<String> known = new ArrayList<>(referenceBuilder.navigationWarnings());
        known.addAll(cleaning.with(rules)
                .warnings(referenceBuilder.get().reference().catalog().pings()));
        try (PingReader reader = open(configured.scanned().open(), rules)) {
            Indexer indexer = new Indexer(reader, referenceBuilder.get(), layout, kept, listener);
            IndexSummary result =
                    indexer.run(keyOf(rules), repeated, originals.casts(), configured.settings(), known, progress);
            if (kept == null) {
                cleaning.keep(reader.cleaner());
            }
            return new Indexed(result, indexer.index(), kept);
        }
    }

    private BitSet repeatedRows() throws IOException {
        BitSet repeated = configured.scanned().contextRows();
        originals.markRepeated(referenceBuilder.get().reference().catalog().pings(), repeated);
        return repeated;
    }

    PingIndex pingIndex(String contentKey) throws IOException {
        return cache.get(
                contentKey,
                PingIndex.CODEC,
                () -> index(rules(), repeatedRows(), null, PingListener.NONE, pings -> {})
                        .pings());
    }

    /** A reader that closes {@code source}. */
    PingReader open(ByteSource source, Cleaning rules) throws IOException {
        try {
            return new PingReader(
                    configured.name(),
                    source,
                    configured.scanned().decoder(configured.scanSummary(), source),
                    referenceBuilder.get().reference(),
                    cleaning.with(rules),
                    subsets);
        } catch (IOException e) {
            source.close();
            throw e;
        }
    }
}
