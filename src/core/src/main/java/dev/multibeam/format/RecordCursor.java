package dev.multibeam.format;

import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Walks through a source's records, stepping over damage one byte at a time. Belongs to one thread. */
public final class RecordCursor {
    private static final int READ_AHEAD = 1 << 17;
    private static final int LARGE_RECORD = 4 << 20;
    private static final int ZEROED_TAIL = 16;

    private final Window window;
    private final Framing framing;
    private final Warnings warnings;
    private final int headerSize;
    private long position;
    private Framing.Check check = Framing.Check.NONE;
    private @Nullable Gap tail;
    /** The record whose header was read to see whether the one before it is whole. */
    private long nextPosition = -1;

    private int nextSize;

    /** Bytes that were passed over. */
    record Gap(String cause, long offset, long bytes) {
        void noteIn(Warnings warnings) {
            if (bytes > 0) {
                warnings.add(cause, offset, bytes);
            }
        }
    }

    /** Starts at byte {@code start} and notes in {@code warnings} the bytes that it passes over. */
    public RecordCursor(ByteSource source, Framing framing, long start, Warnings warnings) {
        this.window = new Window(source, READ_AHEAD);
        this.framing = framing;
        this.warnings = warnings;
        this.headerSize = framing.headerSize();
        this.position = start;
    }

    /** The offset up to which the source has been read. */
    public long position() {
        return position;
    }

    /** The next whole record, which may have a wrong checksum; null at the end. */
    public @Nullable SonarRecord next() throws IOException {
        return next(Long.MAX_VALUE);
    }

    /** As {@link #next()}, but gives up on reaching byte {@code limit}. */
    @Nullable
    SonarRecord next(long limit) throws IOException {
        SonarRecord record = find(limit);
        if (tail != null) {
            tail.noteIn(warnings);
        }
        return record;
    }

    /** As {@link #next()}, but leaves it to the caller to warn of the {@link #tail}. */
    @Nullable
    SonarRecord nextBeforeTail() throws IOException {
        return find(Long.MAX_VALUE);
    }

    /** Lets a scanner {@link Format.Scanner#skip skip} the records that follow the one returned last, as far as they are in view. */
    void skipFor(Format.Scanner scanner) {
        position += scanner.skip(window.bytes(), window.index(position), window.filled());
    }

    /** The bytes after the last record; null unless the last search reached the end of the source. */
    @Nullable
    Gap tail() {
        return tail;
    }

    /** Whether the end of the source has had a part in finding any record so far. */
    boolean hasMetEnd() {
        return window.hasMetEnd();
    }

    private @Nullable SonarRecord find(long limit) throws IOException {
        tail = null;
        long gapStart = position;
        boolean startsAsRecord = false;
        int left = 0;
        while (position < limit && (left = window.load(position, framing.lookAhead())) >= headerSize) {
            int size = position == nextPosition ? nextSize : framing.size(window.bytes(), window.index(position));
            boolean expected = position == gapStart || framing.hasSyncMark();
            if (size > 0 && (expected || isFollowed(size)) && isWhole(size)) {
                noteGap(
                        gapStart,
                        startsAsRecord
                                ? "a cut-off or damaged record was skipped"
                                : "bytes that are no record were skipped");
                SonarRecord record = record(framing, window, position, size, check);
                position += size;
                return record;
            }
            startsAsRecord |= size > 0 && position == gapStart;
            position++;
        }
        if (position < limit) {
            boolean cutOff = startsAsRecord || position == gapStart;
            position += left;
            tail = new Gap(
                    cutOff ? "the last record is cut off or damaged" : "bytes that are no record were skipped",
                    gapStart,
                    position - gapStart);
        }
        return null;
    }

    static SonarRecord record(Framing framing, Window window, long offset, int size, Framing.Check check) {
        ByteBuffer bytes = window.bytes();
        int at = window.index(offset);
        return new SonarRecord(
                offset, framing.type(bytes, at), bytes.slice(at, size).order(framing.order(bytes, at)), check);
    }

    private void noteGap(long gapStart, String cause) {
        if (position > gapStart) {
            warnings.add(cause, gapStart, position - gapStart);
        }
    }

    /** Whether the plausible header at the position starts a record that is all there. */
    private boolean isWhole(int size) throws IOException {
        if (size > LARGE_RECORD && coversRecords(size)) {
            return false;
        }
        int available = window.load(position, size + headerSize);
        if (available < size) {
            return false;
        }
        ByteBuffer bytes = window.bytes();
        int at = window.index(position);
        check = framing.check(bytes, at, size);
        Framing.Ending ending = framing.ending(bytes, at, size);
        if (ending != Framing.Ending.UNMARKED) {
            return ending == Framing.Ending.RIGHT;
        }
        if (check == Framing.Check.GOOD || available == size) {
            return check == Framing.Check.GOOD || !holdsHeader(size, available);
        }
        int following = available == size + headerSize ? framing.size(bytes, at + size) : 0;
        if (following > 0) {
            nextPosition = framing.lookAhead() == headerSize ? position + size : -1;
            nextSize = following;
            return true;
        }
        // No record follows. Without a checksum to ask, the record counts as whole unless it shows signs of a cut.
        return check == Framing.Check.NONE
                && !runsIntoZeros(bytes, at + size, at + available)
                && !holdsHeader(size, available);
    }

    /** Finds a damaged size by two records in a row within it, before all that it claims is brought into memory. */
    private boolean coversRecords(int size) throws IOException {
        for (int length = LARGE_RECORD; length < size; length *= 2) {
            int loaded = window.load(position, length);
            ByteBuffer bytes = window.bytes();
            int last = window.index(position) + loaded - framing.lookAhead();
            for (int at = window.index(position) + 1; at <= last; at++) {
                int inner = framing.size(bytes, at);
                if (inner > 0 && at + inner <= last && framing.size(bytes, at + inner) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether another record starts within the one at the position, of which so many bytes and more are loaded. */
    private boolean holdsHeader(int size, int available) throws IOException {
        for (int i = 1; i + headerSize <= Math.min(available, size + headerSize - 1); i++) {
            int inner = framing.size(window.bytes(), window.index(position) + i);
            if (inner > 0 && (framing.hasSyncMark() || isFollowed(i + inner))) {
                return true;
            }
        }
        return false;
    }

    private static boolean runsIntoZeros(ByteBuffer bytes, int recordEnd, int loadedEnd) {
        return Bytes.sum(bytes, recordEnd - ZEROED_TAIL, Math.min(recordEnd + 4, loadedEnd)) == 0;
    }

    /** Whether a plausible header, or the end of the source, follows the record returned last. */
    boolean isFollowed() throws IOException {
        return isFollowed(0);
    }

    /** The same for whatever ends so many bytes after the position. */
    private boolean isFollowed(int ahead) throws IOException {
        int left = window.load(position, ahead + headerSize) - ahead;
        return left == 0 || (left == headerSize && framing.size(window.bytes(), window.index(position) + ahead) > 0);
    }
}
