package dev.multibeam.live.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.live.sensor.Measurement;
import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Times;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaTHeadTest {
    /** The reply to a command, its echoes filled with the packet number; an 837B sensor reads 11.25, -22.5 and -90. */
    private static byte[] reply(byte[] command) {
        byte[] reply = new byte[1033];
        Arrays.fill(reply, 32, 1032, command[13]);
        return ByteBuffer.wrap(reply)
                .put(HexFormat.of().parseHex("495558104000051e000003e800" + "02000800f000c03412"))
                .put(1, (byte) (command[19] == 8 ? 'U' : 'V'))
                .put(5, command[13])
                .put(1032, (byte) 0xFC)
                .array();
    }

    private static HeadPing ping(SwitchData switches) throws IOException {
        try (Peer peer = new Peer((in, out) -> {
                    for (int packet = 0; packet < switches.packets(); packet++) {
                        byte[] command = in.readNBytes(27);
                        assertThat(command[13]).isEqualTo((byte) packet);
                        out.write(reply(command));
                    }
                });
                DeltaTHead head = DeltaTHead.connect(peer.address(), Peer.PATIENCE)) {
            return head.ping(switches);
        }
    }

    @Test
    void makesTheBytesOfTheSpecification() {
        assertThat(Peer.hex(new SwitchData(30, 6, 260).bytes(0)))
                .isEqualTo("fe44101e00000000" + "06010a7800001200" + "0000000808000000" + "0056fd");
        SwitchData all = new SwitchData(250, 20, 120)
                .automaticGain(200, -45)
                .absorption(0.07)
                .trigger(DeltaTTrigger.FALLING, 1000)
                .points(16_000)
                .orientation(SwitchData.Orientation.ANGLES)
                .receiveOnly(true)
                .withoutTvg(true)
                .replyDelay(500);
        assertThat(Peer.hex(all.bytes(15)))
                .isEqualTo("fe4410c900e00000" + "140107c8000f9600" + "0227101008801300" + "fa3afd");
    }

    @Test
    void refusesWhatTheSpecificationDoesNotAllow() {
        List<Consumer<SwitchData>> wrong = List.of(
                switches -> new SwitchData(150, 0, 260).bytes(0),
                switches -> new SwitchData(30, 0, 300).bytes(0),
                switches -> new SwitchData(30, -1, 260).bytes(0),
                switches -> switches.automaticGain(9, 0),
                switches -> switches.automaticGain(120, 181),
                switches -> switches.absorption(2.56),
                switches -> switches.pulseLength(1010),
                switches -> switches.pulseLength(35),
                switches -> switches.points(4000),
                switches -> switches.replyDelay(3),
                switches -> switches.bytes(8));
        assertThat(wrong)
                .allSatisfy(change -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> change.accept(new SwitchData(30, 6, 260))));
    }

    @Test
    void laysOutAShot() {
        SwitchData switches = new SwitchData(30, 6, 260).orientation(SwitchData.Orientation.ANGLES);
        HeadPing ping = new HeadPing(
                Times.of(Instant.parse("2024-09-05T01:02:03.456Z")),
                switches,
                reply(switches.bytes(0)),
                new byte[8000]);
        byte[] shot = ping.shot(
                70,
                true,
                List.of(
                        new Measurement.Fix(PositionFrame.GEOGRAPHIC, -70.25, -3.51, 1852 / 720.0, Math.PI),
                        new Measurement.SoundSpeed(1487.3)));
        String text = new String(shot, StandardCharsets.ISO_8859_1);
        assertThat(text.substring(8, 33)).isEqualTo("05-SEP-2024\u000001:02:03\0.45\0");
        assertThat(text.substring(48, 76)).isEqualTo(" 03.30.60000 S070.15.00000 W");
        assertThat(part(shot, 0, 8)).isEqualTo("3833370a20001f4d");
        assertThat(part(shot, 33, 48)).isEqualTo("00000000c30600000000001200ba19");
        // With the 837B's signs turned, the pitch is -11.2, the roll 22.5 and the heading 90.
        assertThat(part(shot, 76, 100)).isEqualTo("320708000104" + "831484658384" + "0046320000" + "2e343536000000");
        assertThat(part(shot, 100, 112)).isEqualTo("495558104000051e000003e8");
        assertThat(part(shot, 8112, 8134)).isEqualTo("fc" + "00".repeat(12) + "02000800f000c03412");
    }

    private static String part(byte[] bytes, int from, int to) {
        return HexFormat.of().formatHex(bytes, from, to);
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000})
    void recordsAFileThatOpens(int points, @TempDir Path folder) throws IOException {
        HeadPing ping = ping(new SwitchData(30, 6, 260).points(points));
        byte[] shot = ping.shot(
                0,
                false,
                List.of(
                        new Measurement.Fix(PositionFrame.GEOGRAPHIC, 5.5, 60.25, Double.NaN, Double.NaN),
                        new Measurement.Heading(1)));
        assertThat(shot).hasSize(points / 1000 * 1024);
        assertThat(shot[111 + points]).isEqualTo((byte) (points / 1000 - 1));
        Surveyed read = Surveyed.read(Files.write(folder.resolve("line.837"), shot));
        assertThat(read.pings()).isEqualTo(1);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("echo data"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 72, not the IUX reply",
        "4, 1, refused the settings",
        "4, 192, lost a part",
        "5, 3, packet 3 in place of 0",
        "10, 31, firmware version 0",
        "1032, 0, does not end"
    })
    void reportsAWrongReply(int at, int value, String message) throws IOException {
        try (Peer peer = new Peer((in, out) -> {
                    byte[] reply = reply(in.readNBytes(27));
                    reply[at] = (byte) value;
                    out.write(reply, 0, at < 32 ? 32 : reply.length);
                });
                DeltaTHead head = DeltaTHead.connect(peer.address(), Peer.PATIENCE)) {
            assertThatThrownBy(() -> head.ping(new SwitchData(30, 6, 260))).hasMessageContaining(message);
        }
    }
}
