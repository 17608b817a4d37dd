package dev.multibeam.grid;

import dev.multibeam.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where a stored tile lies.
 *
 * @param file a name in the run's folder
 * @param offset in bytes, as {@code length}
 */
record TileEntry(int level, long x, long y, String file, long offset, int length) {
    static final Comparator<TileEntry> ORDER = Comparator.comparingInt(TileEntry::level)
            .thenComparingLong(TileEntry::y)
            .thenComparingLong(TileEntry::x);

    /** A key to search for. */
    static TileEntry at(int level, long x, long y) {
        return new TileEntry(level, x, y, "", 0, 0);
    }

    TileEntry parent() {
        return at(level + 1, x >> 1, y >> 1);
    }

    /** Which quarter of its parent it fills, as {@link TileSums#addQuarter} counts. */
    int quarter() {
        return (int) (2 * (y & 1) + (x & 1));
    }

    Tile read(Path run) throws IOException {
        Path path = run.resolve(file);
        try (InputStream in = Files.newInputStream(path)) {
            in.skipNBytes(offset);
            return TileBytes.uncompressed(in.readNBytes(length));
        } catch (IOException e) {
            throw new InputException(
                    path + ": the tile at byte " + offset + " cannot be read (" + InputException.describe(e) + ")", e);
        }
    }

    /** The names of the files, then the entries, as version 1 of a pyramid's index has them. */
    static void write(List<TileEntry> entries, DataOutputStream out) throws IOException {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        entries.forEach(entry -> numbers.putIfAbsent(entry.file, numbers.size()));
        PyramidIndex.writeTexts(numbers.keySet(), out);
        out.writeInt(entries.size());
        for (TileEntry entry : entries) {
            out.writeInt(entry.level);
            out.writeLong(entry.x);
            out.writeLong(entry.y);
            out.writeInt(Objects.requireNonNull(numbers.get(entry.file)));
            out.writeLong(entry.offset);
            out.writeInt(entry.length);
        }
    }

    static List<TileEntry> readAll(DataInputStream in) throws IOException {
        List<String> files = PyramidIndex.readTexts(in);
        if (!files.stream().allMatch(file -> file.matches("[\\w-]+\\.tiles"))) {
            throw new IOException("it names a file that is not one of its own");
        }
        List<TileEntry> entries = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            entries.add(new TileEntry(
                    in.readInt(), in.readLong(), in.readLong(), files.get(in.readInt()), in.readLong(), in.readInt()));
        }
        return entries;
    }

    /** For the way from one machine to another. */
    static byte[] pack(List<TileEntry> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(entries, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    static List<TileEntry> unpack(byte[] bytes) throws IOException {
        return readAll(new DataInputStream(new ByteArrayInputStream(bytes)));
    }
}
