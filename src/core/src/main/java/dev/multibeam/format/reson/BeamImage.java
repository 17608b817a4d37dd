package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import java.nio.ByteBuffer;

/**
 * The bitmap of a record 7011, which is within the record.
 *
 * @param byColumn all of one column's pixels come before the next column's
 * @param samples how many the rows stand for; 0 in the 2004 layout, where they span the range setting
 * @param delay samples from the transmission to the first row
 */
record BeamImage(
        boolean isDraft,
        int width,
        int height,
        SampleType pixels,
        boolean byColumn,
        long samples,
        float delay,
        int flags) {
    private static final int HEADER = 56;
    private static final int DRAFT_HEADER = 14;

    /** dB. The scale of a logarithmic image is not documented; it is taken to span that of 16-bit amplitudes. */
    private static final double LOGARITHMIC_SPAN = 96;

    static BeamImage of(ByteBuffer body) {
        int depth = depth(body, HEADER, 6);
        if (depth > 0) {
            return new BeamImage(
                    false,
                    body.getInt(6),
                    body.getInt(10),
                    SampleType.unsigned(depth),
                    false,
                    Bytes.u32(body, 20),
                    body.getFloat(28),
                    body.getInt(24));
        }
        depth = depth(body, DRAFT_HEADER, 0);
        if (depth == 0) {
            throw new BadRecordException("has a length that fits none of its layouts");
        }
        return new BeamImage(
                true, body.getInt(0), body.getInt(4), SampleType.unsigned(depth), body.getShort(10) == 1, 0, 0, 0);
    }

    /** The bytes in a pixel, if the width and height at {@code at} explain the length; else 0. */
    private static int depth(ByteBuffer body, int header, int at) {
        int bytes = body.limit() - header;
        long pixels = bytes > 0 && body.getInt(at) > 0 ? body.getInt(at) * Bytes.u32(body, at + 4) : 0;
        return pixels > 0 && bytes % pixels == 0 && bytes / pixels <= 4 ? (int) (bytes / pixels) : 0;
    }

    boolean isUnstabilised() {
        return (flags & 2) != 0;
    }

    float decibels(ByteBuffer body, int column, int row) {
        int at = (isDraft ? DRAFT_HEADER : HEADER)
                + pixels.width() * (byColumn ? column * height + row : row * width + column);
        return (flags & 1) == 0
                ? pixels.decibels(body, at)
                : (float) (LOGARITHMIC_SPAN * pixels.value(body, at) / (1L << (8 * pixels.width())));
    }
}
