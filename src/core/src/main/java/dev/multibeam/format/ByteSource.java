package dev.multibeam.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Bytes that can be read at any position. Belongs to one thread. */
public interface ByteSource extends Closeable {

    /** Reads at least one byte into {@code into} and returns how many, or -1 at the end of the source. */
    int read(long position, byte[] into, int offset, int length) throws IOException;

    /** Why the source ends before it should, as a cut-off gzip file does. Known once the end was read. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}

    /** The first {@code size} bytes of a file, read-only, so that a file that is still growing keeps one length. */
    static ByteSource open(Path file, long size) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
        return new ByteSource() {
            @Override
            public int read(long position, byte[] into, int offset, int length) throws IOException {
                int wanted = (int) Math.min(length, Math.max(0, size - position));
                return wanted == 0 ? -1 : channel.read(ByteBuffer.wrap(into, offset, wanted), position);
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    static ByteSource of(byte[] bytes) {
        return (position, into, offset, length) -> {
            if (position >= bytes.length) {
                return -1;
            }
            int count = (int) Math.min(length, bytes.length - position);
            System.arraycopy(bytes, (int) position, into, offset, count);
            return count;
        };
    }
}
