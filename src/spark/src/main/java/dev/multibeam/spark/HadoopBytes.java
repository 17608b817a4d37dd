package dev.multibeam.spark;

import dev.multibeam.format.ByteSource;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.fs.FSDataInputStream;

/**
 * A file of Hadoop's, read in large blocks. Decoders ask for a few kilobytes at a time and step back for a ping's other
 * records; passed on as they come, each step back would cost an object store a new request. Belongs to one thread.
 */
final class HadoopBytes implements ByteSource {
    private static final int BLOCK = 1 << 18;
    private static final int KEPT = 8;

    private final FSDataInputStream stream;
    private final long size;

    /** Block n lies at n modulo {@link #KEPT}. */
    private final byte[][] blocks = new byte[KEPT][0];

    private final long[] numbers = new long[KEPT];
    private final int[] lengths = new int[KEPT];

    /** Reads no more than the first {@code size} bytes. */
    HadoopBytes(FSDataInputStream stream, long size) {
        this.stream = stream;
        this.size = size;
        Arrays.fill(numbers, -1);
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        if (position >= size) {
            return -1;
        }
        long number = position / BLOCK;
        int slot = (int) (number % KEPT);
        if (numbers[slot] != number) {
            load(number, slot);
        }
        int start = (int) (position % BLOCK);
        int count = Math.min(length, lengths[slot] - start);
        if (count <= 0) {
            return -1;
        }
        System.arraycopy(blocks[slot], start, into, offset, count);
        return count;
    }

    private void load(long number, int slot) throws IOException {
        numbers[slot] = -1;
        blocks[slot] = blocks[slot].length == 0 ? new byte[(int) Math.min(BLOCK, size)] : blocks[slot];
        if (stream.getPos() != number * BLOCK) {
            stream.seek(number * BLOCK);
        }
        lengths[slot] = stream.readNBytes(blocks[slot], 0, (int) Math.min(BLOCK, size - number * BLOCK));
        numbers[slot] = number;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
