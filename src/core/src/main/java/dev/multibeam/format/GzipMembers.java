package dev.multibeam.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the members of a gzip file in turn (RFC 1952). Unlike the JDK's stream it goes on with the next member after
 * one that is cut off or damaged, and it tells of bytes between members. Belongs to one thread.
 */
final class GzipMembers implements Closeable {
    private static final int CHUNK = 1 << 16;
    private static final int HEADER = 10;
    private static final int TRAILER = 8;

    /** Far more than gzip's name and comment need. It bounds the work spent on what only looks like a header. */
    private static final int LONGEST_TEXT = 4096;

    private final Window packed;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();

    /** The next packed byte to look at. */
    private long next;

    /** Where the data of the current member start; -1 between members. */
    private long data = -1;

    /** Packed bytes that are gone through twice, because the member that they were taken for failed. */
    private long repeated;

    private long unpacked;
    private @Nullable String fault;

    GzipMembers(ByteSource source) {
        this.packed = new Window(source, CHUNK);
    }

    /** How many packed bytes have been used. */
    long packedPosition() {
        return next;
    }

    /** The first thing that was wrong. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** Unpacks at least one byte and returns how many, or -1 at the end. */
    int read(byte[] into, int offset, int length) throws IOException {
        while (data >= 0 || openMember()) {
            int count = inflate(into, offset, length);
            if (count > 0) {
                return count;
            }
        }
        return -1;
    }

    private int inflate(byte[] into, int offset, int length) throws IOException {
        int available = packed.load(next, CHUNK);
        inflater.setInput(packed.bytes().array(), packed.index(next), available);
        long before = inflater.getBytesWritten();
        boolean damaged = false;
        try {
            damaged = inflater.inflate(into, offset, length) == 0 && inflater.needsDictionary();
        } catch (DataFormatException e) {
            damaged = true;
        }
        // What came out before a fault counts too.
        int count = (int) (inflater.getBytesWritten() - before);
        next = data + inflater.getBytesRead();
        unpacked += count;
        crc.update(into, offset, count);
        if (damaged) {
            fail("damaged at");
        } else if (inflater.finished()) {
            closeMember();
        } else if (count == 0 && available == 0) {
            fail("cut off at");
        }
        return count;
    }

    private void closeMember() throws IOException {
        if (packed.load(next, TRAILER) < TRAILER) {
            fail("cut off at");
        } else if (packed.bytes().getInt(packed.index(next)) != (int) crc.getValue()) {
            fail("damaged somewhere before");
        } else {
            next += TRAILER;
            data = -1;
        }
    }

    /** A member that was cut off takes the start of the next for its own data, so the search goes back for that. */
    private void fail(String how) {
        note("the gzip data are " + how + " unpacked byte " + unpacked);
        repeated += next - data;
        next = repeated <= 2 * next ? data : next;
        data = -1;
    }

    private void note(String cause) {
        fault = fault == null ? cause : fault;
    }

    private boolean openMember() throws IOException {
        for (int left; (left = packed.load(next, HEADER)) > 0; next++) {
            int at = packed.index(next);
            if (left == HEADER && (packed.bytes().getInt(at) & 0xE0FF_FFFF) == 0x0008_8B1F) {
                data = endOfHeader(packed.bytes().get(at + 3));
                next = data;
                inflater.reset();
                crc.reset();
                return true;
            }
            // Tapes and some copying tools pad with zeros.
            if (packed.bytes().get(at) != 0) {
                note(
                        next == 0
                                ? "the gzip data are cut off at unpacked byte 0"
                                : "bytes that are not gzip data were skipped, from packed byte " + next);
            }
        }
        return false;
    }

    /** The flags announce extra bytes, a name, a comment and a checksum of the header. */
    private long endOfHeader(int flags) throws IOException {
        long at = next + HEADER;
        if ((flags & 4) != 0 && packed.load(at, 2) == 2) {
            at += 2 + Bytes.u16(packed.bytes(), packed.index(at));
        }
        for (int texts = Integer.bitCount(flags & (8 | 16)); texts > 0; texts--) {
            int length = packed.load(at, LONGEST_TEXT);
            at += Bytes.text(packed.bytes(), packed.index(at), length).length() + 1;
        }
        return at + (flags & 2);
    }

    @Override
    public void close() {
        inflater.end();
    }
}
