package dev.multibeam.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** Ports and waiting for tests that use real sockets. */
public final class Loopback {
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    /** A port that is free for TCP and for UDP. None is given twice, since a feed's window outlives its last user. */
    public static int freePort() throws IOException {
        while (true) {
            try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), InetAddress.getLoopbackAddress())) {
                if (GIVEN.add(udp.getLocalPort())) {
                    return udp.getLocalPort();
                }
            } catch (BindException takenForUdp) {
                // Try another.
            }
        }
    }

    /** A feed's address on a free port, for a scheme such as {@code 7k+tcp}. */
    public static String feed(String scheme) throws IOException {
        return scheme + "://127.0.0.1:" + freePort();
    }

    public static InetSocketAddress socketOf(String address) {
        return new InetSocketAddress(
                InetAddress.getLoopbackAddress(), Integer.parseInt(address.replaceAll(".*:|\\?.*", "")));
    }

    /** Sends UDP packets to the port of an address. */
    public static void send(String address, List<byte[]> packets) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (byte[] packet : packets) {
                socket.send(new DatagramPacket(packet, packet.length, socketOf(address)));
            }
        }
    }

    /** Repeats assertions until they hold, for a minute at most. */
    public static void eventually(ThrowingRunnable assertions) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(Long.getLong("multibeam.patience", 60)))
                .ignoreExceptions()
                .untilAsserted(assertions);
    }
}
