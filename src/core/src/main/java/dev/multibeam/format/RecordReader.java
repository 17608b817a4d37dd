package dev.multibeam.format;

import dev.multibeam.model.Warnings;
import java.io.IOException;

/** Fetches single records from offsets at which a scan found them. Belongs to one thread. */
public final class RecordReader {
    private static final int MOST_READ_AHEAD = 1 << 16;

    /** Bytes between two records that cost less to read than to skip. */
    private static final int SMALL_GAP = 4096;

    private final ByteSource source;
    private final Framing framing;
    private final Window window;
    private long lastOffset = Long.MIN_VALUE / 2;
    private int lastSize;

    /** How many bytes to read at a time. It grows for as long as the records that are asked for lie close together. */
    private int stride;

    public RecordReader(ByteSource source, Framing framing) {
        this.source = source;
        this.framing = framing;
        this.window = new Window(source, 256);
    }

    /**
     * The record at an offset, valid until the next call. Its checksum is not verified again.
     *
     * @throws IOException if it is no longer there
     */
    public SonarRecord at(long offset) throws IOException {
        boolean close = offset >= lastOffset - SMALL_GAP && offset <= lastOffset + lastSize + SMALL_GAP;
        stride = close ? Math.min(MOST_READ_AHEAD, stride + lastSize) : 0;
        lastOffset = offset;
        // Pings tend to keep their size, so one read usually brings the header and the rest.
        int wanted = Math.max(framing.lookAhead(), Math.min(lastSize, MOST_READ_AHEAD));
        int loaded = window.holds(offset, wanted) ? wanted : window.load(offset, Math.max(wanted, stride));
        int size = loaded < framing.headerSize() ? 0 : framing.size(window.bytes(), window.index(offset));
        if (size == 0 || window.load(offset, size) < size) {
            throw new IOException("the file changed while it was being read: no record at byte " + offset);
        }
        lastSize = size;
        return RecordCursor.record(framing, window, offset, size, Framing.Check.NONE);
    }

    /** Walks on from an offset, for records that continue in those after them. */
    public RecordCursor cursorAt(long offset) {
        return new RecordCursor(source, framing, offset, new Warnings());
    }
}
