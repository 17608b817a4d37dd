package dev.multibeam.live.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.multibeam.testing.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KongsbergHealthTest {
    /** The facts of a recording's first datagram of a type. */
    private static Map<String, String> first(String sample, char type) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(Samples.path("recorded/" + sample)))
                .order(ByteOrder.LITTLE_ENDIAN);
        int at = 0;
        while (file.get(at + 5) != type) {
            at += 4 + file.getInt(at);
        }
        return KongsbergHealth.of(file.slice(at + 4, file.getInt(at)));
    }

    private static Map<String, String> text(String packet) {
        return KongsbergHealth.of(StandardCharsets.US_ASCII.encode(packet));
    }

    @Test
    void readsARecordedIdentity() throws IOException {
        assertThat(first("em710-two-position-systems.all", '0'))
                .containsExactly(
                        entry("PU", "model 710, serial 229"),
                        entry("PU ports", "commands 2012, sensors 2022, motion 2032 and 2042"),
                        entry("PU software", "2.4.0 150416; 2.1.4 120208; 1.1.1 100218; 1.0.9 051216"),
                        entry("PU host", "157.237.3.32"));
    }

    @Test
    void readsARecordedStatus() throws IOException {
        assertThat(first("em2040c-shallow.all", '1'))
                .containsExactly(
                        entry("PU", "model 2045, serial 102"),
                        entry("PU state", "active"),
                        entry("ping rate", "19.31 Hz"),
                        entry("PU inputs", "ok"),
                        entry("sound speed", "1517.7 m/s"),
                        entry("coverage", "55 deg port, 60 deg starboard"),
                        entry("PU temperature", "56 C"));
    }

    @Test
    void namesTheFailingInputsOfAnOldBigEndianStatus() {
        ByteBuffer status = ByteBuffer.allocate(76)
                .put(new byte[] {2, '1'})
                .putShort((short) 3000)
                .putInt(19_990_101)
                .put(44, new byte[] {0, 1, -1, 1, 1, 2});
        assertThat(KongsbergHealth.of(status.clear()))
                .contains(
                        entry("PU", "model 3000, serial 0"),
                        entry("PU state", "simulator"),
                        entry("PU inputs", "not acceptable: 1PPS, attitude"))
                .doesNotContainKeys("coverage", "sound speed");
    }

    @Test
    void keepsControlCharactersOutOfASelfTest() {
        ByteBuffer result = ByteBuffer.allocate(34)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {2, 'B'})
                .putShort(16, (short) 7)
                .putShort(18, (short) -1)
                .put(20, new byte[] {'R', 'X', 27, '\n', 'l', 'o', 'w'});
        assertThat(KongsbergHealth.of(result.clear())).containsExactly(entry("self-test", "test 7 failed RX low"));
    }

    @Test
    void readsTheSentencesOfSis() {
        assertThat(text("$KSSIS,31,710,229,400,388,5230.0,610.0,21000.0,10000.0,11000.0,0.4,40.1,0.0,5010.0,5590.0\r\n"
                        + "$KMAPB,A,A,0.01,L,N,,,90.0,T,wid,91.0,T,92.0,T,A\r\n"
                        + "$KMWPL,5930.00,N,01045.00,W,7\r\n$KMRTE,1,1,c,1,7\r\n$KMR12,EMX=710,PLL=7,\\\r\n"))
                .containsExactly(
                        entry("beams", "388 of 400"),
                        entry("depth", "52.3 m"),
                        entry("swath width", "210.0 m"),
                        entry("swath depths", "50.1 m to 55.9 m"),
                        entry("cross-track error", "18.5 m, steer left"),
                        entry("waypoint", "59.500000, -10.750000 7"),
                        entry("planned line", "active"),
                        entry("SIS", "logging"));
        assertThat(text("$KADPT,46.2,6.1,12000.0")).containsExactly(entry("depth", "52.3 m"));
        assertThat(text("$KADPT,46.2,6.1,12000.0*00")).isEmpty();
        assertThat(text("$KSSIS,31,710,229,400")).isEmpty();
    }
}
