package dev.multibeam.live.wire;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** A connection that carries whole packets, by UDP or by TCP. One thread may receive while another sends. */
public interface Link extends Closeable {

    /**
     * The next packet; null if none is whole within the time.
     *
     * @throws EOFException when the other end has closed a TCP connection
     */
    byte @Nullable [] receive(int timeoutMillis) throws IOException;

    void send(byte[] packet) throws IOException;

    /** Exchanges UDP packets with one peer, from a port of the system's choice. */
    static Link udp(InetSocketAddress peer) throws IOException {
        DatagramSocket socket = new DatagramSocket();
        try {
            socket.connect(peer);
            return new DatagramLink(socket);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /**
     * Cuts a connected socket's stream into packets.
     *
     * @param skipped is called for each run of bytes that are no packet
     */
    static Link tcp(Socket socket, Delimiter delimiter, Runnable skipped) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        return new StreamLink(socket, delimiter, skipped);
    }
}
