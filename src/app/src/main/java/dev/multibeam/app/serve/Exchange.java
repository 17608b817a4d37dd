package dev.multibeam.app.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** One HTTP request, and the way to answer it. Belongs to one thread. */
final class Exchange {
    /** Where an answer goes. */
    @FunctionalInterface
    interface Reply {
        /** The stream for the body. It is not to be closed. */
        OutputStream begin(int status, String mediaType);

        default void text(int status, String message) throws IOException {
            begin(status, "text/plain; charset=UTF-8").write((message + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The scheme, host and port by which the client knows the server. */
    final String origin;

    final String path;

    /** Still percent-encoded. */
    final String query;

    final byte[] body;

    private final Reply reply;
    private boolean begun;

    Exchange(String origin, String path, String query, byte[] body, Reply reply) {
        this.origin = origin;
        this.path = path;
        this.query = query;
        this.body = body;
        this.reply = reply;
    }

    OutputStream begin(int status, String mediaType) {
        begun = true;
        return reply.begin(status, mediaType);
    }

    OutputStream begin(String mediaType) {
        return begin(200, mediaType);
    }

    void text(int status, String message) throws IOException {
        begun = true;
        reply.text(status, message);
    }

    /** From then on, a failure can no longer be reported. */
    boolean hasBegun() {
        return begun;
    }
}
