package dev.multibeam.format;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The unpacked bytes of a gzip source. Reading forwards is cheap; each step back unpacks from the start again. */
public final class GzipSource implements ByteSource {
    /** Sonar files pack to about a half. Far beyond that lies only a file made to fill disks. */
    private static final int MOST_EXPANSION = 200;

    private static final long ALWAYS_ALLOWED = 64L << 20;

    private final ByteSource packed;
    private @Nullable GzipMembers members;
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
        GzipMembers stream = members == null || from < position ? restart() : members;
        int count;
        do {
            if (position > ALWAYS_ALLOWED + MOST_EXPANSION * stream.packedPosition()) {
                return stop("the gzip data unpack to more than " + MOST_EXPANSION
                        + " times their size, which is the limit; read up to unpacked byte " + position);
            }
            count = stream.read(into, offset, position < from ? (int) Math.min(length, from - position) : length);
            position += Math.max(count, 0);
        } while (count >= 0 && position <= from);
        return count < 0 ? stop(stream.fault().orElse(null)) : count;
    }

    private int stop(@Nullable String cause) {
        end = position;
        fault = cause;
        return -1;
    }

    private GzipMembers restart() {
        if (members != null) {
            members.close();
        }
        position = 0;
        members = new GzipMembers(packed);
        return members;
    }

    @Override
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    @Override
    public void close() throws IOException {
        if (members != null) {
            members.close();
        }
        packed.close();
    }
}
