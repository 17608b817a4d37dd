package dev.multibeam.grid;

import dev.multibeam.model.InputException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * The file that describes a stored pyramid and finds its tiles. docs/spark.md gives the layout; any change to it needs
 * a new {@link #VERSION}, and the old one must still be read.
 *
 * @param crs the id of the projection that placed the soundings
 * @param label the name by which the user asked for it, such as an EPSG code; may be empty
 * @param tiles in {@link TileEntry#ORDER}
 */
record PyramidIndex(
        String crs,
        String label,
        double cellWidth,
        double cellHeight,
        double cellMetres,
        double centre,
        Cells extent,
        int levels,
        String verticalReference,
        List<String> warnings,
        List<TileEntry> tiles) {
    static final int VERSION = 1;

    /** "MBPYRAMD" in ASCII. */
    private static final long MAGIC = 0x4D42505952414D44L;

    private static final int HEADER = Long.BYTES + Integer.BYTES;

    void write(Path file) throws IOException {
        CRC32 checksum = new CRC32();
        try (DataOutputStream out = new DataOutputStream(
                new CheckedOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), checksum))) {
            out.writeLong(MAGIC);
            out.writeInt(VERSION);
            writeText(crs, out);
            writeText(label, out);
            for (double value : new double[] {cellWidth, cellHeight, cellMetres, centre}) {
                out.writeDouble(value);
            }
            for (long value : new long[] {extent.column(), extent.row(), extent.endColumn(), extent.endRow()}) {
                out.writeLong(value);
            }
            out.writeInt(levels);
            writeText(verticalReference, out);
            writeTexts(warnings, out);
            TileEntry.write(tiles, out);
            out.writeInt((int) checksum.getValue());
        }
    }

    static PyramidIndex read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer view = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (end < HEADER || view.getLong() != MAGIC) {
            throw new InputException(file + ": is not the index of a pyramid");
        }
        int version = view.getInt();
        if (version != VERSION) {
            throw new InputException(file + ": the pyramid is of version " + version
                    + ", and this release of gt-multibeam reads version " + VERSION);
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, end);
        if (view.getInt(end) != (int) checksum.getValue()) {
            throw new InputException(file + ": is damaged (its checksum is wrong)");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, HEADER, end - HEADER))) {
            return new PyramidIndex(
                    readText(in),
                    readText(in),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    new Cells(in.readLong(), in.readLong(), in.readLong(), in.readLong()),
                    in.readInt(),
                    readText(in),
                    readTexts(in),
                    TileEntry.readAll(in));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(file + ": is not laid out as version " + VERSION + " of a pyramid's index", e);
        }
    }

    private static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    static void writeTexts(Collection<String> texts, DataOutputStream out) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            writeText(text, out);
        }
    }

    static List<String> readTexts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(readText(in));
        }
        return texts;
    }
}
