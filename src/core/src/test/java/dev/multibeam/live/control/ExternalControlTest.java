package dev.multibeam.live.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExternalControlTest {
    private static final ExternalControl THIRTY = new ExternalControl(30, 6);

    /** An 83P message of 120 empty beams. */
    private static byte[] profile(int range) {
        return ByteBuffer.allocate(496)
                .put("83P\n\0\0\0\u000001-JAN-2024\u000012:00:00".getBytes(StandardCharsets.US_ASCII))
                .putShort(4, (short) 496)
                .putShort(70, (short) 120)
                .putShort(79, (short) range)
                .array();
    }

    @Test
    void hasTheDocumentedDefaults() {
        assertThat(Peer.hex(THIRTY.bytes(true)))
                .isEqualTo("4543000100000005" + "0632000301000000" + "003a980300010019" + "00b4" + "00".repeat(230));
    }

    @Test
    void putsEverySettingInItsByte() {
        ExternalControl command = new ExternalControl(300, 20)
                .local(true)
                .receiveOnly(true)
                .hideWindow(true)
                .displayGain(100)
                .gainEqualisation(true)
                .sector(120)
                .beamWidth(ExternalControl.BeamWidth.NARROW_MIXED)
                .beams(120)
                .averaging(10)
                .persistence(600)
                .soundSpeed(1487.3)
                .mode(ExternalControl.Mode.PERSPECTIVE)
                .output(ExternalControl.Output.BEAMS)
                .detection(false)
                .minimumRange(7)
                .minimumLevel(90)
                .transducerUp(true)
                .tilt(-30)
                .rollCorrection(true)
                .units(ExternalControl.Units.YARDS)
                .record837(true)
                .trigger(DeltaTTrigger.RISING, 100.1)
                .filter(ExternalControl.Filter.BOTTOM_FOLLOWING)
                .stabiliseBeams(true)
                .offsets(1, -2, 0.5, ByteOrder.BIG_ENDIAN);
        assertThat(Peer.hex(command.bytes(false)))
                .isEqualTo("454300000300000e" + "1464010303020a02" + "583a19020100075a" + "0196010201000003"
                        + "03e902023f800000" + "c00000003f000000" + "00".repeat(208));
        assertThat(command.tilt(-90).bytes(false)[25]).isEqualTo((byte) 50);
        assertThat(command.tilt(90).bytes(false)[25]).isEqualTo((byte) 51);
        assertThat(Peer.hex(command.offsets(1, 0, 0, ByteOrder.LITTLE_ENDIAN).bytes(false)))
                .contains("02020000803f");
    }

    @Test
    void refusesWhatTheSpecificationDoesNotAllow() {
        List<Consumer<ExternalControl>> wrong = List.of(
                command -> new ExternalControl(25, 0).bytes(false),
                command -> new ExternalControl(5, 21).bytes(false),
                command -> command.displayGain(0),
                command -> command.sector(45),
                command -> command.beams(100),
                command -> command.averaging(11),
                command -> command.persistence(601),
                command -> command.soundSpeed(1399.9),
                command -> command.soundSpeed(Double.NaN),
                command -> command.minimumRange(101),
                command -> command.minimumLevel(9),
                command -> command.tilt(46),
                command -> command.trigger(DeltaTTrigger.RISING, 0.05),
                command -> command.offsets(0, Double.NaN, 0, ByteOrder.BIG_ENDIAN),
                command -> command.output(ExternalControl.Output.BEAMS).bytes(false),
                command -> command.mode(ExternalControl.Mode.SECTOR).bytes(true));
        assertThat(wrong)
                .allSatisfy(change -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> change.accept(new ExternalControl(5, 0))));
    }

    @Test
    void asksForOnePingACommandByTcp() throws Exception {
        try (Peer program = new Peer((in, out) -> {
                    for (int range : new int[] {20, 30}) {
                        assertThat(in.readNBytes(256)).isEqualTo(THIRTY.bytes(true));
                        out.write(profile(range));
                    }
                });
                DeltaTControl control = DeltaTControl.connect(program.address(), Peer.PATIENCE)) {
            assertThat(control.send(THIRTY)).isEqualTo(new DeltaTControl.Reply("83P", 20, 120));
            assertThat(control.send(THIRTY).range()).isEqualTo(30);
        }
    }

    @Test
    void answersTheProgramAndNoStrangerByUdp() throws Exception {
        InetSocketAddress local = freePort();
        try (DeltaTControl control = DeltaTControl.listen(local, Peer.PATIENCE);
                DatagramSocket stranger = new DatagramSocket(0, Peer.LOOPBACK);
                DatagramSocket program = new DatagramSocket(0, Peer.LOOPBACK)) {
            FutureTask<DeltaTControl.Reply> reply = new FutureTask<>(() -> control.send(THIRTY));
            new Thread(reply).start();
            stranger.send(new DatagramPacket(new byte[300], 300, local));
            program.send(new DatagramPacket(Arrays.copyOf(new byte[] {'8', '3', 'Z'}, 32), 32, local));
            DatagramPacket command = new DatagramPacket(new byte[256], 256);
            program.setSoTimeout(60_000);
            program.receive(command);
            assertThat(command.getData()).isEqualTo(THIRTY.bytes(false));
            program.send(new DatagramPacket(profile(30), 496, local));
            assertThat(reply.get().range()).isEqualTo(30);
        }
    }

    @Test
    void saysThatNothingWasSentToASilentProgram() throws IOException {
        try (DeltaTControl control = DeltaTControl.listen(freePort(), Duration.ofMillis(20))) {
            assertThatThrownBy(() -> control.send(THIRTY)).hasMessageContaining("nothing was sent");
        }
    }

    private static InetSocketAddress freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, Peer.LOOPBACK)) {
            return new InetSocketAddress(Peer.LOOPBACK, socket.getLocalPort());
        }
    }
}
