package dev.multibeam.grid;

import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.index.IndexedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sums the depths and the backscatter of the soundings in each cell. A stored pyramid holds these tiles. Soundings are
 * binned in parallel but added one by one, in order, so a tile is the same wherever they came from.
 */
record SoundingAccumulator(Observer observer, @Nullable Spool spool) implements Accumulator {
    /** About how many pings one thread bins at a time. */
    private static final int JOB_PINGS = 512;

    @Override
    public long margin(IndexedFile file, Lattice lattice) {
        return 0;
    }

    @Override
    public String key(IndexedFile file) {
        return "";
    }

    @Override
    public Tile finest(Lattice lattice, long tileX, long tileY, List<PingBatch> batches) throws IOException {
        TileSums sums = new TileSums();
        List<PingBatch> unread = new ArrayList<>();
        for (PingBatch ofFile : PingBatch.join(batches).byFile()) {
            Tiles.Source source = ofFile.ranges().get(0).source();
            if (spool != null && source.millis() == null && spool.holds(source.file(), lattice)) {
                read(unread, lattice, tileX, tileY, sums);
                spool.addTo(sums, source.file(), lattice, new TileId(0, tileX, tileY));
                observer.advance(ofFile.pings());
            } else {
                unread.addAll(PingBatch.split(ofFile.ranges(), JOB_PINGS));
            }
        }
        read(unread, lattice, tileX, tileY, sums);
        return sums.toTile();
    }

    /** Adds the soundings of some pings from their raw files, and empties the list. */
    private void read(List<PingBatch> jobs, Lattice lattice, long tileX, long tileY, TileSums sums) throws IOException {
        Parallel.inOrder(
                jobs.size(),
                i -> {
                    Bins bins = new Bins(lattice, Cells.ofTile(0, tileX, tileY));
                    jobs.get(i).forEach(observer, bins::add);
                    return bins;
                },
                bins -> bins.drain((tile, bin) -> sums.add(bin.soundings, bin.count)));
        jobs.clear();
    }
}
