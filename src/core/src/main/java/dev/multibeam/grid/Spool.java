package dev.multibeam.grid;

import dev.multibeam.crs.Projection;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Box;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.PingListener;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.Settings;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the binned soundings of the files that are being indexed in a temporary file, so that a grid that is made next
 * need not place them again. It saves time and nothing else: tiles are the same without it, and whatever it lacks is read
 * from the raw files. It needs the cell size to be set, as the default follows from the index. Thread-safe.
 */
public final class Spool implements PingListener.Factory, Closeable {
    /** Bytes. Temporary folders may lie in memory. */
    private static final long LARGEST = 2L << 30;

    /** How many soundings, or how many tiles' soundings, are gathered before they are written. */
    private static final int GATHERED = 1 << 15;

    private static final int GATHERED_TILES = 256;

    /** How many soundings are read back at a time. */
    private static final int READ = 2048;

    /** Each piece counts as at least so many bytes, which bounds the memory that lists them. */
    private static final int LEAST_PIECE = 8192;

    /** By the keys of the lattice and of the file's content. */
    private final Map<String, Map<TileId, List<Piece>>> files = new ConcurrentHashMap<>();

    // Guarded by this.
    private @Nullable FileChannel channel;
    private long length;
    private long room = LARGEST;

    /** Some soundings of one tile, which lie together in the temporary file. */
    private record Piece(long offset, int count) {}

    @Override
    public PingListener create(Settings settings, Optional<Projection> crs) {
        double metres = settings.number(Setting.CELL, 0);
        return metres > 0 ? new Writer(metres, crs) : PingListener.NONE;
    }

    /** Whether it has all soundings of a file, binned on a lattice. */
    boolean holds(IndexedFile file, Lattice lattice) {
        return files.containsKey(lattice.key() + file.contentKey());
    }

    /** Adds a file's soundings in one tile to its sums, in the file's order. It must {@link #holds hold} the file. */
    void addTo(TileSums sums, IndexedFile file, Lattice lattice, TileId tile) throws IOException {
        List<Piece> pieces =
                files.getOrDefault(lattice.key() + file.contentKey(), Map.of()).getOrDefault(tile, List.of());
        long[] soundings = new long[READ];
        ByteBuffer bytes = buffer(READ);
        for (Piece piece : pieces) {
            for (int done = 0; done < piece.count; done += READ) {
                int count = Math.min(READ, piece.count - done);
                for (bytes.clear().limit(Long.BYTES * count); bytes.hasRemaining(); ) {
                    if (open().read(bytes, piece.offset + (long) Long.BYTES * done + bytes.position()) < 0) {
                        throw new EOFException("a temporary file was cut short");
                    }
                }
                bytes.flip().asLongBuffer().get(soundings, 0, count);
                sums.add(soundings, count);
            }
        }
    }

    private static ByteBuffer buffer(int soundings) {
        return ByteBuffer.allocate(Long.BYTES * soundings).order(ByteOrder.nativeOrder());
    }

    private synchronized FileChannel open() throws IOException {
        if (channel == null) {
            // Not Files.createTempFile, whose random numbers take long to set up.
            Path file = Path.of(
                    System.getProperty("java.io.tmpdir", "."),
                    "multibeam-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
            room = Math.min(room, file.toFile().getParentFile().getUsableSpace() / 4);
            channel = FileChannel.open(
                    file,
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return channel;
    }

    /** The offset at which so many bytes may be written; negative when there is no room. */
    private synchronized long reserve(int bytes, int pieces) {
        room -= Math.max(bytes, (long) LEAST_PIECE * pieces);
        length += bytes;
        return room < 0 ? -1 : length - bytes;
    }

    @Override
    public synchronized void close() throws IOException {
        files.clear();
        room = 0;
        if (channel != null) {
            channel.close();
        }
    }

    /** Spools one file. Belongs to one thread. */
    private final class Writer implements PingListener {
        private final double metres;
        private final Optional<Projection> crs;
        private final Map<TileId, List<Piece>> pieces = new HashMap<>();
        private ByteBuffer bytes = buffer(0);
        private @Nullable Bins bins;
        private String latticeKey = "";
        private boolean failed;

        Writer(double metres, Optional<Projection> crs) {
            this.metres = metres;
            this.crs = crs;
        }

        @Override
        public void accept(Swath swath) {
            if (bins == null) {
                // A survey's grid nearly always has the lattice that suits any one place in it.
                Lattice lattice = Lattice.at(Box.point(swath.vesselLongitude, swath.vesselLatitude), crs, metres);
                latticeKey = lattice.key();
                bins = new Bins(lattice, Cells.ALL);
            }
            if (!failed) {
                bins.add(swath);
                if (bins.size() >= GATHERED || bins.tiles() >= GATHERED_TILES) {
                    write(bins);
                }
            }
        }

        @Override
        public void finish(String contentKey) {
            if (bins != null && !failed) {
                write(bins);
                if (!failed) {
                    files.put(latticeKey + contentKey, pieces);
                }
            }
        }

        private void write(Bins full) {
            int size = Long.BYTES * full.size();
            bytes = bytes.capacity() < size ? buffer(full.size() + GATHERED / 8) : bytes;
            try {
                FileChannel out = open();
                long start = reserve(size, full.tiles());
                LongBuffer soundings = bytes.clear().asLongBuffer();
                full.drain((tile, bin) -> {
                    pieces.computeIfAbsent(tile, first -> new ArrayList<>())
                            .add(new Piece(start + (long) Long.BYTES * soundings.position(), bin.count));
                    soundings.put(bin.soundings, 0, bin.count);
                });
                failed = start < 0;
                for (bytes.limit(size); !failed && bytes.hasRemaining(); ) {
                    out.write(bytes, start + bytes.position());
                }
            } catch (IOException readAgainInstead) {
                failed = true;
            }
        }
    }
}
