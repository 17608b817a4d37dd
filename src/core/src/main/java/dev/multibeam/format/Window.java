package dev.multibeam.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A sliding view of a source, which grows no further than the bytes that are really there. */
final class Window {
    private final ByteSource source;
    private final int readAhead;
    private ByteBuffer bytes;
    private long start;
    private int filled;
    private long end = Long.MAX_VALUE;
    private boolean metEnd;

    /** @param readAhead the least number of bytes to ask of the source at a time */
    Window(ByteSource source, int readAhead) {
        this.source = source;
        this.readAhead = readAhead;
        this.bytes = ByteBuffer.allocate(Math.max(2 * readAhead, 64)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The view, little-endian. The next call of {@link #load} may replace or shift it. */
    ByteBuffer bytes() {
        return bytes;
    }

    /** The index in {@link #bytes} of a loaded position. */
    int index(long position) {
        return (int) (position - start);
    }

    /** Brings {@code length} bytes into view and returns how many there are: fewer only at the end of the source. */
    int load(long position, int length) throws IOException {
        return holds(position, length) ? length : fill(position, length);
    }

    /** The index in {@link #bytes} just after the last loaded byte. */
    int filled() {
        return filled;
    }

    /** Whether some bytes are in view already. */
    boolean holds(long position, int length) {
        return position >= start && position + length <= start + filled;
    }

    private int fill(long position, int length) throws IOException {
        if (position < start || position > start + filled) {
            start = position;
            filled = 0;
        }
        while (start + filled < Math.min(position + length, end)) {
            makeRoom(position, length);
            int wanted = (int) Math.max(readAhead, position + length - start - filled);
            int count = source.read(start + filled, bytes.array(), filled, Math.min(wanted, bytes.capacity() - filled));
            if (count < 0) {
                end = start + filled;
            } else {
                filled += count;
            }
        }
        metEnd |= position + length > start + filled;
        return (int) Math.min(length, start + filled - position);
    }

    /** Whether any call of {@link #load} has given fewer bytes than it was asked for. */
    boolean hasMetEnd() {
        return metEnd;
    }

    private void makeRoom(long position, int length) {
        int passed = index(position);
        if (passed > 0 && passed + length > bytes.capacity()) {
            filled -= passed;
            System.arraycopy(bytes.array(), passed, bytes.array(), 0, filled);
            start = position;
        }
        if (filled == bytes.capacity()) {
            int capacity = Math.min(2 * filled, length + readAhead);
            bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), capacity)).order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
