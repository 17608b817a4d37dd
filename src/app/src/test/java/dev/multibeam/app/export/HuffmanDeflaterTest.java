package dev.multibeam.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class HuffmanDeflaterTest {
    private static byte[] deflated(byte[] bytes, int[] counts) throws IOException {
        HuffmanDeflater deflater = new HuffmanDeflater(counts);
        for (int from = 0; from < bytes.length; from += 1024) {
            deflater.write(Arrays.copyOfRange(bytes, from, from + 1024));
        }
        byte[] stream = deflater.finish();
        assertThat(new InflaterInputStream(new ByteArrayInputStream(stream)).readAllBytes())
                .isEqualTo(bytes);
        return stream;
    }

    @Test
    void zlibReadsWhatItWritesWhateverTheSampleSaid() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int[] counts = new int[256];
            for (int n = round % 3 == 0 ? round / 3 : 256; n > 0; n--) {
                counts[random.nextInt(256)] += random.nextInt(1 << random.nextInt(20));
            }
            byte[] bytes = new byte[1024 * (round == 3 ? 400 : round % 4)];
            random.nextBytes(bytes);
            deflated(bytes, counts);
        }
    }

    @Test
    void itComesCloseToTheEntropy() throws IOException {
        Random random = new Random(2);
        byte[] bytes = new byte[1 << 16];
        int[] counts = new int[256];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) Math.round(10 * random.nextGaussian());
            counts[bytes[i] & 0xFF]++;
        }
        // A normal distribution with a deviation of 10 has 5.37 bits.
        assertThat(8.0 * deflated(bytes, counts).length / bytes.length).isBetween(5.3, 5.7);
    }
}
