package dev.multibeam.app.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Packs a GeoTIFF's tile: applies TIFF's floating point predictor, which differences each row's bytes by significance, and deflates. */
final class TilePacker {
    private static final int SAMPLED_CELL_STEP = 251;
    private static final int SAMPLED_ROW_STEP = 29;

    private TilePacker() {}

    /** @param size cells along a side */
    static byte[] pack(float[] values, int size) throws IOException {
        byte[] row = new byte[4 * size];
        if (isMostlyFilled(values)) {
            int[] counts = new int[256];
            for (int start = 0; start < values.length; start += SAMPLED_ROW_STEP * size) {
                count(predict(values, start, row), counts);
            }
            HuffmanDeflater deflater = new HuffmanDeflater(counts);
            for (int start = 0; start < values.length; start += size) {
                deflater.write(predict(values, start, row));
            }
            return deflater.finish();
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream deflating = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
            for (int start = 0; start < values.length; start += size) {
                deflating.write(predict(values, start, row));
            }
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void count(byte[] row, int[] counts) {
        for (byte value : row) {
            counts[value & 0xFF]++;
        }
    }

    /** Writes the row that begins at {@code start} as four runs of bytes, the most significant first, each less the byte before it. */
    private static byte[] predict(float[] values, int start, byte[] row) {
        int size = row.length / 4;
        int before = Float.floatToRawIntBits(values[start + size - 1]) >>> 8;
        for (int i = 0; i < size; i++) {
            int bits = Float.floatToRawIntBits(values[start + i]);
            row[i] = (byte) ((bits >>> 24) - (before >>> 24));
            row[size + i] = (byte) ((bits >>> 16) - (before >>> 16));
            row[2 * size + i] = (byte) ((bits >>> 8) - (before >>> 8));
            row[3 * size + i] = (byte) (bits - before);
            before = bits;
        }
        return row;
    }

    /** Judges by a sample of the cells. Whole numbers, such as counts, do repeat. */
    private static boolean isMostlyFilled(float[] values) {
        int filled = 0;
        for (int i = 0; i < values.length; i += SAMPLED_CELL_STEP) {
            filled += values[i] % 1 != 0 && !Float.isNaN(values[i]) ? 1 : 0;
        }
        return 3 * SAMPLED_CELL_STEP * filled > values.length;
    }
}
