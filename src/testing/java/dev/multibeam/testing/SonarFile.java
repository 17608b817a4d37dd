package dev.multibeam.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A small sonar file built by hand, record by record, from the vendors' layouts and without the product's code.
 * Times are seconds after {@link #START}, angles degrees and lengths metres; signs and axes are the vendor's own.
 */
public abstract class SonarFile<T extends SonarFile<T>> {
    /** Second 0 of a file, unless it is given another. */
    public static final Instant START = Instant.parse("2024-05-06T12:00:00Z");

    private final List<byte[]> records = new ArrayList<>();
    private Instant start = START;

    /** Sets second 0 for the records that follow. */
    public T startingAt(Instant instant) {
        start = instant;
        return self();
    }

    /** Appends any bytes as if they were a record. */
    public T raw(byte[] bytes) {
        records.add(bytes);
        return self();
    }

    /** Changes bytes of the last record, little-endian, and leaves its checksum as it was. */
    public T damage(Consumer<ByteBuffer> change) {
        change.accept(ByteBuffer.wrap(records.get(records.size() - 1)).order(ByteOrder.LITTLE_ENDIAN));
        return self();
    }

    /** The records so far, in order. Changes to the list change the file. */
    public List<byte[]> records() {
        return records;
    }

    /** The offset in the file of a record, counted from 0. */
    public int offsetOf(int record) {
        return records.subList(0, record).stream()
                .mapToInt(bytes -> bytes.length)
                .sum();
    }

    public byte[] bytes() {
        Fields all = Fields.littleEndian();
        records.forEach(all::bytes);
        return all.toArray();
    }

    /** Writes the file, and any missing folders above it, and returns its path. */
    public Path write(Path file) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        return Files.write(file, bytes());
    }

    ZonedDateTime clock(double seconds) {
        return start.plusMillis(Math.round(seconds * 1000)).atZone(ZoneOffset.UTC);
    }

    abstract T self();
}
