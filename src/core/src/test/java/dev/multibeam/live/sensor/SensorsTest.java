package dev.multibeam.live.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.live.sensor.Measurement.Heading;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensorsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final BlockingQueue<SensorReading> readings = new LinkedBlockingQueue<>();

    private Sensors open(String addresses) throws IOException {
        return Sensors.open(SensorAddress.parseAll(addresses), readings::add);
    }

    private long nextHeading() throws InterruptedException {
        return Math.round(
                Math.toDegrees(((Heading) readings.poll(60, TimeUnit.SECONDS).value()).angle()));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @Test
    void listensByUdpAndFreesThePort() throws Exception {
        int port;
        try (DatagramSocket taken = new DatagramSocket(0, LOOPBACK)) {
            port = taken.getLocalPort();
            assertThatThrownBy(() -> open("udp://127.0.0.1:" + port))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("sensor udp://127.0.0.1:" + port + ": ");
        }
        for (int round = 0; round < 2; round++) {
            try (Sensors sensors = open("udp://127.0.0.1:" + port);
                    DatagramSocket gyro = new DatagramSocket(0, LOOPBACK)) {
                byte[] packet = ascii("$HEHDT,10.0,T*00\r\n$HEHDT,20.0,T\r\n");
                gyro.send(new DatagramPacket(packet, packet.length, LOOPBACK, port));
                assertThat(nextHeading()).isEqualTo(20);
                // The status is brought up to date between one packet's readings and the next's.
                gyro.send(new DatagramPacket(packet, packet.length, LOOPBACK, port));
                assertThat(nextHeading()).isEqualTo(20);
                assertThat(sensors.status().get(0).counts().bad()).isBetween(1L, 2L);
                assertThat(sensors.status().get(0).facts()).containsEntry("heading from", "HE HDT");
            }
        }
    }

    @Test
    void connectsAgainWhenTheServerHangsUp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
                Sensors sensors = open("tcp://127.0.0.1:" + server.getLocalPort())) {
            server.setSoTimeout(60_000);
            try (Socket first = server.accept()) {
                first.getOutputStream().write(ascii("$HEHDT,10.0,T\r\n$HEHDT,1"));
            }
            try (Socket second = server.accept()) {
                second.getOutputStream().write(ascii("5.0,T\r\n$HEHDT,30.0,T\r\n"));
                assertThat(List.of(nextHeading(), nextHeading())).containsExactly(10L, 30L);
                assertThat(sensors.status().get(0).reconnects()).isEqualTo(1);
            }
        }
    }

    @Test
    void letsOneSenderSpeakUntilItFallsSilent() {
        Senders senders = new Senders();
        assertThat(senders.accepts(1, from("SKR80", 0))).isTrue();
        assertThat(senders.accepts(1, from("HE HDT", 1))).as("a better format").isTrue();
        assertThat(senders.accepts(1, from("SKR80", 2))).isFalse();
        assertThat(senders.accepts(1, from("IN HDT", 2))).as("another device").isFalse();
        assertThat(senders.accepts(0, from("MK-39", 3)))
                .as("an earlier address")
                .isTrue();
        assertThat(senders.accepts(1, from("HE HDT", 8))).isFalse();
        assertThat(senders.accepts(1, from("HE HDT", 9))).as("after silence").isTrue();
        assertThat(senders.facts(1)).containsEntry("heading from", "HE HDT (takeovers: 1)");
    }

    private static SensorReading from(String sender, int second) {
        return new SensorReading(sender, second * Times.SECOND, Times.UNKNOWN, false, new Heading(0));
    }

    @Test
    void readsAddresses() {
        assertThat(SensorAddress.parseAll("UDP://[::1]:5000, serial:///dev/ttyS0 serial://COM3?baud=38400"))
                .map(SensorAddress::toString)
                .containsExactly("udp://[::1]:5000", "serial:///dev/ttyS0?baud=4800", "serial://COM3?baud=38400");
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp://:5000", "tcp://host", "udp://host:0", "tcp://host:65536", "serial://COM1?parity=e"})
    void refusesAWrongAddress(String text) {
        assertThatThrownBy(() -> SensorAddress.parse(text)).hasMessageContaining("not a sensor's address");
    }

    @Test
    void saysThatSerialPortsNeedTheCommandLine() {
        assertThatThrownBy(() -> open("serial://COM1")).hasMessageContaining("only the multibeam command line");
    }
}
