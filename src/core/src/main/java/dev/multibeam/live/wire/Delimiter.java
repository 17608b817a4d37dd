package dev.multibeam.live.wire;

import java.nio.ByteBuffer;

/**
 * Tells where a packet in a stream ends.
 *
 * @param headerSize how many bytes show whether a packet starts; no packet is shorter
 */
public record Delimiter(int headerSize, Size size) {
    /** Reads a header. */
    public interface Size {
        /** The size of the packet at an index of little-endian bytes; 0 when no plausible header stands there. */
        int at(ByteBuffer bytes, int index);
    }
}
