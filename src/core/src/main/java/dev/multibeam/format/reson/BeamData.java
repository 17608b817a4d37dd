package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the beams' samples lie in a record 7008 or 7018. All of them are within the record.
 *
 * @param stride bytes from one of a beam's samples to the next
 */
record BeamData(List<Trace> traces, SampleType samples, int stride, boolean areSnippets) {
    private static final int HEADER = 30;
    private static final int DRAFT_HEADER = 28;
    private static final int DESCRIPTOR = 10;
    private static final int BEAMFORMED_HEADER = 52;

    /**
     * One beam.
     *
     * @param first the number of its first sample, 0 at transmit
     * @param at that sample's offset in the record's body
     */
    record Trace(int beam, long first, int count, int at) {}

    static BeamData of(Frame frame) {
        ByteBuffer body = frame.body();
        if (frame.type() == 7018) {
            return beamformed(body);
        }
        // The 2004 layout lacks the multi-ping sequence. The length shows which it is, whatever the frame says.
        int likely = frame.protocol() < 5 ? DRAFT_HEADER : HEADER;
        try {
            return described(body, likely);
        } catch (BadRecordException | IndexOutOfBoundsException fault) {
            try {
                return described(body, HEADER + DRAFT_HEADER - likely);
            } catch (BadRecordException | IndexOutOfBoundsException neither) {
                throw new BadRecordException(BadRecordException.causeOf(fault));
            }
        }
    }

    /** Record 7018: an amplitude and a phase of 16 bits each, sample by sample. */
    private static BeamData beamformed(ByteBuffer body) {
        int beams = Bytes.u16(body, 14);
        int count = Bytes.count(body, Bytes.u32(body, 16), BEAMFORMED_HEADER, 4L * beams);
        List<Trace> traces = new ArrayList<>();
        for (int beam = 0; beam < beams && count > 0; beam++) {
            traces.add(new Trace(beam, 0, count, BEAMFORMED_HEADER + 4 * beam));
        }
        return new BeamData(traces, SampleType.unsigned(2), 4 * beams, false);
    }

    private static BeamData described(ByteBuffer body, int header) {
        int beams = Bytes.count(body, Bytes.u16(body, header - 16), header, DESCRIPTOR);
        boolean bySample = body.get(header - 7) != 0;
        int types = body.getInt(header - 4);
        if ((types >> 12 & 7) != 0) {
            throw new BadRecordException("holds the elements' signals instead of beams");
        }
        int amplitude = width(types & 0xF);
        int component = 2 * (types >> 8 & 0xF);
        int size = amplitude + width(types >> 4 & 0xF) + 2 * component;
        SampleType samples = amplitude > 0 ? SampleType.unsigned(amplitude) : new SampleType(component, true, true);
        int start = header + DESCRIPTOR * beams + (amplitude > 0 ? 0 : size - samples.size());
        List<Trace> traces = new ArrayList<>();
        long total = 0;
        for (int i = 0, at = header; i < beams; i++, at += DESCRIPTOR) {
            long first = Bytes.u32(body, at + 2);
            int count = Bytes.count(
                    body, Bytes.u32(body, at + 6) - first + 1, header + DESCRIPTOR * beams + total * size, size);
            if (bySample && i > 0 && count != traces.get(0).count) {
                throw new BadRecordException("interleaves beams of different lengths");
            }
            traces.add(new Trace(Bytes.u16(body, at), first, count, (int) (start + (bySample ? i : total) * size)));
            total += count;
        }
        if (body.limit() - (header + (long) DESCRIPTOR * beams + total * size) > 3) {
            throw new BadRecordException("has a length that fits none of its layouts");
        }
        return new BeamData(traces, samples, bySample ? beams * size : size, followTheSeabed(traces));
    }

    private static int width(int code) {
        return code == 3 ? 4 : code;
    }

    /** Snippets are windows round each beam's detection. The water column starts at one range, and is long. */
    private static boolean followTheSeabed(List<Trace> traces) {
        List<Trace> filled = traces.stream().filter(trace -> trace.count > 0).toList();
        return filled.stream().anyMatch(trace -> trace.first != filled.get(0).first)
                || filled.stream().allMatch(trace -> 4L * trace.count < trace.first);
    }
}
