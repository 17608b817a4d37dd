package dev.multibeam.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The unpacked bytes of a gzip source. Reading forwards is cheap; each step back unpacks from the start again. */
public final class GzipSource implements ByteSource {
    /** Sonar files pack to about a half. Far beyond that lies only a file made to fill disks. */
    private static final int MOST_EXPANSION = 200;

    private static final long ALWAYS_ALLOWED = 256L << 20;

    private final ByteSource packed;
    private @Nullable InputStream unpacked;
    private long packedPosition;
    private long position;
    private long end = Long.MAX_VALUE;
    private @Nullable String fault;

    /** Takes over {@code packed}: closing this source closes it. */
    public GzipSource(ByteSource packed) {
        this.packed = packed;
    }

    public static boolean isGzip(ByteSource source) throws IOException {
        byte[] magic = new byte[3];
        return source.read(0, magic, 0, 3) == 3 && magic[0] == 0x1F && magic[1] == (byte) 0x8B && magic[2] == 8;
    }

    @Override
    public int read(long from, byte[] into, int offset, int length) throws IOException {
        if (from >= end) {
            return -1;
        }
        try {
            InputStream stream = unpacked == null || from < position ? restart() : unpacked;
            int count;
            do {
                if (position > ALWAYS_ALLOWED + MOST_EXPANSION * packedPosition) {
                    return stop("the gzip data unpack to more than " + MOST_EXPANSION
                            + " times their size, which is the limit");
                }
                count = stream.read(into, offset, position < from ? (int) Math.min(length, from - position) : length);
                position += Math.max(count, 0);
            } while (count >= 0 && position <= from);
            if (count < 0) {
                end = position;
            }
            return count;
        } catch (EOFException e) {
            return stop("the gzip data are cut off");
        } catch (ZipException e) {
            return stop("the gzip data are damaged (" + e.getMessage() + ")");
        }
    }

    private int stop(String cause) {
        end = position;
        fault = cause + "; read up to unpacked byte " + position;
        return -1;
    }

    private InputStream restart() throws IOException {
        if (unpacked != null) {
            unpacked.close();
        }
        position = 0;
        packedPosition = 0;
        unpacked = new GZIPInputStream(new PackedStream(), 1 << 16);
        return unpacked;
    }

    @Override
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            if (unpacked != null) {
                unpacked.close();
            }
        }
    }

    private final class PackedStream extends InputStream {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = packed.read(packedPosition, into, offset, length);
            packedPosition += Math.max(count, 0);
            return count;
        }

        /** GZIPInputStream looks for a further member of a joined file only while bytes are "available". */
        @Override
        public int available() {
            return 1;
        }
    }
}
