package dev.multibeam.grid;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one task's tiles into a file of their own, which counts only if a {@link PyramidWriter} is told of it. */
public final class TileWriter implements Closeable {
    private final Path run;
    private final String file;
    private final List<TileEntry> entries = new ArrayList<>();
    private @Nullable OutputStream out;
    private long written;
    private @Nullable TileSums sums;
    private TileEntry summed = TileEntry.at(-1, 0, 0);

    /**
     * Opens no file until there is a tile.
     *
     * @param run {@link PyramidWriter#run}, as this machine reaches it
     * @param attempt a number that no other writer of the run has, not even another try at the same task
     */
    public TileWriter(Path run, long attempt) {
        this.run = run;
        this.file = attempt + ".tiles";
    }

    /** Adds to a tile of the finest level. One tile's partials must come together; their order decides the rounding. */
    public void merge(PartialTiles.Partial partial) throws IOException {
        sumsOf(TileEntry.at(0, partial.x(), partial.y())).add(TileBytes.toTile(partial.sums()));
    }

    /** Makes the tiles above one of {@link PyramidWriter#nextLevel}'s shares. */
    public void coarsen(byte[] share) throws IOException {
        for (TileEntry entry : TileEntry.unpack(share)) {
            sumsOf(entry.parent()).addQuarter(entry.read(run), entry.quarter());
        }
    }

    private TileSums sumsOf(TileEntry tile) throws IOException {
        if (sums == null || !summed.equals(tile)) {
            flush();
            sums = new TileSums();
            summed = tile;
        }
        return sums;
    }

    private void flush() throws IOException {
        if (sums != null) {
            byte[] bytes = TileBytes.compressed(sums.toTile());
            out = out != null ? out : new BufferedOutputStream(Files.newOutputStream(run.resolve(file)));
            out.write(bytes);
            entries.add(new TileEntry(summed.level(), summed.x(), summed.y(), file, written, bytes.length));
            written += bytes.length;
            sums = null;
        }
    }

    /** Closes the file and returns its table of tiles, for {@link PyramidWriter#add}. */
    public byte[] finish() throws IOException {
        flush();
        close();
        return TileEntry.pack(entries);
    }

    @Override
    public void close() throws IOException {
        OutputStream open = out;
        out = null;
        if (open != null) {
            open.close();
        }
    }
}
