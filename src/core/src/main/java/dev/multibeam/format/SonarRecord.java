package dev.multibeam.format;

import java.nio.ByteBuffer;

/**
 * One framed record.
 *
 * @param offset of its first byte in the (unpacked) file
 * @param bytes the whole record from index 0, in its own byte order; valid until its reader moves on
 */
public record SonarRecord(long offset, int type, ByteBuffer bytes, Framing.Check check) {

    public int size() {
        return bytes.limit();
    }
}
