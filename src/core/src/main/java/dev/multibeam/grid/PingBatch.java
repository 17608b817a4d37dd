package dev.multibeam.grid;

import dev.multibeam.georef.BulkProjector;
import dev.multibeam.georef.Swath;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.index.PingReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Some of the pings that reach a tile, by file in the survey's order and then by row. */
record PingBatch(List<Rows> ranges) {

    /** Rows of a file's ping table, up to just before {@code to}. */
    record Rows(Tiles.Source source, int from, int to) {}

    /** Takes a ping, and its soundings' coordinates by slot. They hold only during the call. */
    interface Visitor {
        void accept(Swath swath, double[] x, double[] y);
    }

    /** Makes a tile of one batch. */
    interface Summer {
        Tile sum(PingBatch batch) throws IOException;
    }

    /** Sums batches in parallel and adds the results in order, so that no result depends on the threads. */
    static Tile sumAll(List<PingBatch> batches, Summer summer) throws IOException {
        if (batches.size() == 1) {
            return summer.sum(batches.get(0));
        }
        TileSums sums = new TileSums();
        Parallel.inOrder(batches.size(), i -> summer.sum(batches.get(i)), sums::add);
        return sums.toTile();
    }

    /** Cuts ranges into batches of about so many pings. */
    static List<PingBatch> split(List<Rows> ranges, int pings) {
        List<PingBatch> batches = new ArrayList<>();
        int taken = pings;
        for (Rows rows : ranges) {
            if (taken >= pings) {
                batches.add(new PingBatch(new ArrayList<>()));
                taken = 0;
            }
            batches.get(batches.size() - 1).ranges().add(rows);
            taken += rows.to() - rows.from();
        }
        return batches;
    }

    static PingBatch join(List<PingBatch> batches) {
        List<Rows> all = new ArrayList<>();
        batches.forEach(batch -> all.addAll(batch.ranges));
        return new PingBatch(all);
    }

    int pings() {
        int pings = 0;
        for (Rows rows : ranges) {
            pings += rows.to() - rows.from();
        }
        return pings;
    }

    /** One batch for each file, in order. */
    List<PingBatch> byFile() {
        List<PingBatch> batches = new ArrayList<>();
        for (int from = 0, to = 1; to <= ranges.size(); to++) {
            if (to == ranges.size()
                    || !ranges.get(to)
                            .source()
                            .key()
                            .equals(ranges.get(from).source().key())) {
                batches.add(new PingBatch(ranges.subList(from, to)));
                from = to;
            }
        }
        return batches;
    }

    /** Decodes the pings that have soundings, in order, and projects them into the lattice's CRS. */
    void forEach(Lattice lattice, Observer observer, Visitor visitor) throws IOException {
        BulkProjector projector = new BulkProjector(lattice.crs());
        forEach(observer, swath -> {
            projector.project(swath);
            visitor.accept(swath, projector.x(), projector.y());
        });
    }

    /** Decodes the pings that have soundings, in order. A swath holds only during the call. */
    void forEach(Observer observer, Consumer<Swath> visitor) throws IOException {
        for (PingBatch ofFile : byFile()) {
            Tiles.Source source = ofFile.ranges.get(0).source();
            IntPredicate hasSoundings = source.file().rowsWithSoundings(source.millis());
            try (PingReader reader = source.file().open()) {
                for (Rows rows : ofFile.ranges) {
                    for (int row = rows.from(); row < rows.to(); row++) {
                        if (hasSoundings.test(row)) {
                            visitor.accept(reader.read(row));
                        }
                    }
                    observer.advance(rows.to() - rows.from());
                }
            }
        }
    }
}
