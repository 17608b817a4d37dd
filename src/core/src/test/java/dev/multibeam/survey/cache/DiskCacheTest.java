package dev.multibeam.survey.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.survey.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
    private static final Codec<byte[]> BYTES = new Codec<>(
            "bytes", byte[].class, (bytes, out) -> out.putBytes(bytes), Decoder::getBytes, bytes -> bytes.length);

    @Test
    void threadsThatWriteAtOnceKeepToTheSize(@TempDir Path root) throws IOException {
        DiskCache cache = new DiskCache(root, 50_000);
        for (int round = 0; round < 100; round++) {
            String prefix = round + "-";
            Parallel.map(6, i -> cache.write(prefix + i, BYTES, new byte[2900]));
            try (Stream<Path> files = Files.list(root.resolve(DiskCache.FOLDER))) {
                assertThat(files.mapToLong(file -> file.toFile().length()).sum())
                        .isBetween(1L, 50_000L);
            }
        }
    }
}
