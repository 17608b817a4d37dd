package dev.multibeam.survey.query;

import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.cache.Codec;
import dev.multibeam.survey.cache.Digest;
import dev.multibeam.survey.index.IndexedFile;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A file's soundings as they are thinned for maps of one scale, with all that a map needs of them. A map of a wide area
 * is drawn from these, without reading the raw files. Not changed once built.
 *
 * @param tolerance to which they are thinned
 * @param pings for each ping its row, its head and the index after its last sounding
 * @param boxes for each ping the least x and y and the greatest x and y of all its soundings
 * @param points for each sounding its x, y and depth
 */
record Overview(double tolerance, int[] pings, double[] boxes, int[] slots, double[] points) {
    /** The finest overview's soundings lie this many times as far apart as the file's, so it holds a few in a hundred of them. */
    private static final double LEAST_SPACINGS = 5;

    /** A smaller file is read in less time than its overview is looked up. */
    private static final int LEAST_SOUNDINGS = 1 << 16;

    private static final Codec<Overview> CODEC = new Codec<>(
            "overview",
            Overview.class,
            (overview, out) -> out.putDouble(overview.tolerance)
                    .putInts(overview.pings)
                    .putDoubles(overview.boxes)
                    .putInts(overview.slots)
                    .putDoubles(overview.points),
            in -> new Overview(in.getDouble(), in.getInts(), in.getDoubles(), in.getInts(), in.getDoubles()),
            overview -> 44L * overview.size() + 28L * overview.slots.length);

    /**
     * The overview from which a file can be thinned further, if one is worth having. The first call for a scale reads the
     * pings that it keeps, and later ones the cache.
     *
     * @param tolerance as {@link Thinning} takes it
     */
    static Optional<Overview> of(Snapshot snapshot, IndexedFile file, double tolerance) throws IOException {
        double finest = LEAST_SPACINGS
                * file.summary().typicalSpacing()
                / snapshot.crs().metresPerUnit()
                / 2;
        if (file.isGrowing()
                || file.summary().soundings().count() < LEAST_SOUNDINGS
                || !(finest > 0 && tolerance >= finest)) {
            return Optional.empty();
        }
        // Each serves all scales up to that of the next, which is twice as coarse.
        int level = Math.getExponent(tolerance / finest);
        String key = new Digest().add(file.contentKey()).add((long) level).hex();
        return Optional.of(file.cache().get(key, CODEC, () -> thin(snapshot, file, Math.scalb(finest, level))));
    }

    private static Overview thin(Snapshot snapshot, IndexedFile file, double tolerance) throws IOException {
        Thinning thinning = new Thinning(tolerance);
        IntStream.Builder pings = IntStream.builder();
        DoubleStream.Builder boxes = DoubleStream.builder();
        IntStream.Builder slots = IntStream.builder();
        DoubleStream.Builder points = DoubleStream.builder();
        int end = 0;
        try (PingWalk walk = new PingIterator(
                snapshot, Points.SOUNDINGS, Selection.ALL, new PingIterator.Part(file, 0, file.rows()))) {
            while (walk.next()) {
                if (!thinning.skips(walk)) {
                    Extent ping = walk.extent();
                    boxes.add(ping.minX).add(ping.minY).add(ping.maxX).add(ping.maxY);
                    int count = thinning.thin(walk, walk.decode());
                    for (int i = 0; i < count; i++) {
                        int slot = walk.slots()[i];
                        slots.add(slot);
                        points.add(walk.x()[slot]).add(walk.y()[slot]).add(walk.depth()[slot]);
                    }
                    end += count;
                    pings.add(ping.row).add(walk.head()).add(end);
                }
            }
        }
        return new Overview(
                tolerance,
                pings.build().toArray(),
                boxes.build().toArray(),
                slots.build().toArray(),
                points.build().toArray());
    }

    /** The number of pings. */
    int size() {
        return pings.length / 3;
    }

    int row(int ping) {
        return pings[3 * ping];
    }

    int head(int ping) {
        return pings[3 * ping + 1];
    }

    /** The index of a ping's first sounding, which is the one after the last of the ping before. */
    int start(int ping) {
        return ping == 0 ? 0 : pings[3 * ping - 1];
    }
}
