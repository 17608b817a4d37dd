package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The two channels of a record 7007 or 1200, which are within the record. A side that is missing is null. */
record SideScan(@Nullable Channel port, @Nullable Channel starboard) {
    private static final int HEADER = 64;
    private static final int DRAFT_HEADER = 62;
    private static final int GENERIC_HEADER = 16;
    private static final int CHANNEL_HEADER = 64;

    /**
     * One side.
     *
     * @param at the first sample's offset in the record's body
     * @param start two-way seconds from the transmission to the first sample
     * @param interval seconds between samples; NaN where it is that of the ping's detections
     * @param groundRange metres that the samples span if they are laid out by horizontal range; else NaN
     */
    record Channel(
            SampleType samples, int at, int stride, int count, double start, double interval, double groundRange) {}

    /** Record 7007. Of several beams to a side only the first counts; the others have no channels. */
    static SideScan of(ByteBuffer body) {
        for (int header : new int[] {HEADER, DRAFT_HEADER}) {
            long count = body.limit() < header ? -1 : Bytes.u32(body, header - 42);
            int size = count < 0 ? 0 : Bytes.u8(body, header - 2);
            if (size > 0 && header + 2 * count * size == body.limit()) {
                // In the 2004 layout, bit 0 says that there is an amplitude, and bit 1 that a phase follows it.
                int types = header == DRAFT_HEADER ? body.get(header - 1) & 3 : 1;
                if (types == 2 || Bytes.u16(body, header - 4) != 0) {
                    return new SideScan(null, null);
                }
                SampleType samples = SampleType.unsigned(types == 3 ? (size + 1) / 2 : size);
                return new SideScan(
                        new Channel(samples, header, size, (int) count, 0, Double.NaN, Double.NaN),
                        new Channel(
                                samples, header + (int) count * size, size, (int) count, 0, Double.NaN, Double.NaN));
            }
        }
        throw new BadRecordException("has a length that fits none of its layouts");
    }

    /** Record 1200. Of several frequencies the first counts. */
    static SideScan ofGeneric(ByteBuffer body) {
        boolean complex = body.getInt(12) == 1;
        Channel port = null;
        Channel starboard = null;
        int at = GENERIC_HEADER;
        for (int left = Bytes.count(body, Bytes.u32(body, 4), at, CHANNEL_HEADER); left > 0; left--) {
            SampleType samples = new SampleType(Bytes.u8(body, at + 4), body.get(at + 3) == 0, complex);
            int count = Bytes.count(body, Bytes.u32(body, at + 8), (long) at + CHANNEL_HEADER, samples.size());
            double range = body.getFloat(at + 20);
            double interval = Bytes.u32(body, at + 16) > 0 ? Bytes.u32(body, at + 16) / 1e6 : 2 * range / 1500 / count;
            Channel channel = new Channel(
                    samples,
                    at + CHANNEL_HEADER,
                    samples.size(),
                    count,
                    Bytes.u32(body, at + 12) / 1e6,
                    interval,
                    body.get(at + 2) == 1 ? range : Double.NaN);
            port = port == null && body.get(at + 1) == 0 ? channel : port;
            starboard = starboard == null && body.get(at + 1) == 1 ? channel : starboard;
            at += CHANNEL_HEADER + count * samples.size();
        }
        return new SideScan(port, starboard);
    }
}
