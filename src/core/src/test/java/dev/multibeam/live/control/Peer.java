package dev.multibeam.live.control;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A mock device on a loopback port, which plays a script on a thread of its own. */
final class Peer implements AutoCloseable {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ServerSocket server = new ServerSocket(0, 1, LOOPBACK);
    private final FutureTask<Void> played;

    interface Script {
        void play(InputStream in, OutputStream out) throws Exception;
    }

    Peer(Script script) throws IOException {
        played = new FutureTask<>(() -> {
            try (Socket socket = server.accept()) {
                script.play(socket.getInputStream(), socket.getOutputStream());
                socket.getInputStream().readAllBytes();
            }
            return null;
        });
        new Thread(played).start();
    }

    InetSocketAddress address() {
        return new InetSocketAddress(LOOPBACK, server.getLocalPort());
    }

    static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    /** Fails if the script did. */
    @Override
    public void close() throws IOException {
        try (server) {
            played.get(60, TimeUnit.SECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }
}
