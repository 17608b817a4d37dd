package dev.multibeam.live.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PacketJoinerTest {
    private final List<String> faults = new ArrayList<>();
    private final PacketJoiner joiner = new PacketJoiner(new PacketJoiner.Faults() {
        @Override
        public void bad() {
            faults.add("bad");
        }

        @Override
        public void repeated() {
            faults.add("repeated");
        }

        @Override
        public void incomplete() {
            faults.add("incomplete");
        }
    });

    private static byte[] record(int bodySize) {
        byte[] body = new byte[bodySize];
        new Random(bodySize).nextBytes(body);
        return ResonRecord.of(7008, 7125, 0, Times.UNKNOWN, body).bytes();
    }

    @Test
    void framesACommandAsWorkedOutFromTheSpecification() {
        byte[] packet = NetworkFrames.split(
                        ResonRecord.command(7000, 0, 1050, 1, new byte[] {0x59, 0x1B, 0, 0})
                                .bytes(),
                        3)
                .get(0);
        String network = "0500 2400 01000000 0100 0300 84000000 60000000 00000000 00000000 0000 0000 00000000";
        String frame = "0500 3c00 ffff0000 60000000 00000000 00000000 00000000000000000000 0100 4c1d0000 581b0000"
                + "0000 0000 00000000 0100 0000 00000000 00000000 00000000";
        String body = "1a040000 01000000" + "00".repeat(16) + "591b0000";
        // 5 + 60 + 510 + 96 + 1 + 105 + 115 + 1 in the frame, 30 + 1 + 116 in the body.
        String checksum = "10040000";
        assertThat(HexFormat.of().formatHex(packet)).isEqualTo((network + frame + body + checksum).replace(" ", ""));
    }

    @Test
    void joinsInterleavedPiecesInAnyOrder() {
        for (int seed = 0; seed < 20; seed++) {
            List<byte[]> packets = new ArrayList<>(NetworkFrames.split(record(200_000), 1));
            packets.addAll(NetworkFrames.split(record(130_000), 2));
            packets.addAll(NetworkFrames.split(record(10), 3));
            Collections.shuffle(packets, new Random(seed));
            List<byte[]> records = packets.stream()
                    .flatMap(packet -> joiner.add(packet).stream())
                    .toList();
            assertThat(records).containsExactlyInAnyOrder(record(200_000), record(130_000), record(10));
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void takesSeveralRecordsFromOneTransmission() {
        byte[] both =
                ByteBuffer.allocate(2 * 68 + 30).put(record(10)).put(record(20)).array();
        assertThat(joiner.add(NetworkFrames.split(both, 0).get(0))).containsExactly(record(10), record(20));
    }

    @Test
    void reportsRepeatedMissingAndForeignPackets() {
        byte[] first = NetworkFrames.split(record(100_000), 7).get(0);
        assertThat(joiner.add(first)).isEmpty();
        assertThat(joiner.add(first)).isEmpty();
        assertThat(joiner.add(new byte[100])).isEmpty();
        assertThat(joiner.add(NetworkFrames.split(new byte[100], 8).get(0))).isEmpty();
        for (int i = 0; i <= 2000; i++) {
            assertThat(joiner.add(NetworkFrames.split(record(1), 9 + i).get(0))).hasSize(1);
        }
        assertThat(faults).containsExactly("repeated", "bad", "bad", "incomplete");
    }
}
