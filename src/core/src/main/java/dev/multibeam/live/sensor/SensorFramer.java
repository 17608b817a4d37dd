package dev.multibeam.live.sensor;

import dev.multibeam.format.nmea.Sentence;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts one source's bytes into messages, and finds its step again after rubbish. Belongs to one thread. */
final class SensorFramer {
    private static final int LONGEST_LINE = 400;
    private static final int NEED_MORE = -1;
    private static final BinaryFormat[] BINARY = BinaryFormat.values();

    private final Sink sink;
    private final byte[] bytes = new byte[4 * LONGEST_LINE];
    private final long[] arrivals = new long[bytes.length];
    private int start;
    private int end;
    /** The bytes in hand end where a packet or the stream did. */
    private boolean atBoundary;
    /** The next byte directly follows a message, or opens a packet. */
    private boolean inStep;

    private boolean lineStart = true;
    private boolean endsItsLines;
    private @Nullable BinaryFormat previous;

    /** Takes the pieces. */
    interface Sink {
        /** A line without its ending; {@code whole} is false when something else broke in before that. */
        void line(long arrival, String text, boolean whole);

        void frame(long arrival, BinaryFormat format, byte[] frame);

        void skipped();
    }

    SensorFramer(Sink sink) {
        this.sink = sink;
    }

    void add(ByteBuffer data, long arrival, boolean packet) {
        if (packet && start == end) {
            inStep = true;
        }
        while (data.hasRemaining()) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            System.arraycopy(arrivals, start, arrivals, 0, end - start);
            end -= start;
            start = 0;
            int count = Math.min(data.remaining(), bytes.length - end);
            data.get(bytes, end, count);
            Arrays.fill(arrivals, end, end + count, arrival);
            end += count;
            atBoundary = packet && !data.hasRemaining();
            drain();
        }
    }

    /** Gives up what is in hand, so that it is not joined to the start of another connection. */
    void finish() {
        atBoundary = true;
        endsItsLines = true;
        for (drain(); start < end; drain()) {
            skip();
        }
        inStep = false;
        lineStart = true;
    }

    private void drain() {
        while (start < end) {
            int length = next();
            if (length == NEED_MORE) {
                return;
            }
            if (length == 0) {
                skip();
            }
            start += length;
        }
    }

    private void skip() {
        sink.skipped();
        start++;
        inStep = false;
        lineStart = false;
        previous = null;
    }

    /** Hands on the message at the start and gives its length; 0 when there is none. */
    private int next() {
        byte first = bytes[start];
        if (first == '\r' || first == '\n') {
            lineStart = true;
            return 1;
        }
        if (previous != null && previous.isTrailer(first)) {
            previous = null;
            return 1;
        }
        for (BinaryFormat format : BINARY) {
            int length = frame(format);
            if (length > 0) {
                sink.frame(arrivals[start], format, Arrays.copyOfRange(bytes, start, start + length));
                previous = format;
                inStep = true;
                lineStart = true;
            }
            if (length != 0) {
                return length;
            }
        }
        boolean opens = "$*:".indexOf(first) >= 0 || (lineStart && " +-0123456789".indexOf(first) >= 0);
        return opens ? line() : 0;
    }

    private int frame(BinaryFormat format) {
        int at = start;
        for (int i = 0; i <= (inStep ? 0 : format.witnesses); i++) {
            int length = shape(format, at, format.length);
            if (length <= 0) {
                return length;
            }
            at += length;
            at += at < end && format.isTrailer(bytes[at]) ? 1 : 0;
        }
        if (!inStep || format != BinaryFormat.EM_ATTITUDE || (at == end && atBoundary)) {
            return format.length;
        }
        // Only the start of the next message shows that this one has lost no byte.
        if (at < end && "$\r\n".indexOf(bytes[at]) >= 0) {
            return format.length;
        }
        int following = shape(format, at, 2);
        return following > 0 ? format.length : following;
    }

    private int shape(BinaryFormat format, int at, int length) {
        for (int i = 0; i < length; i++) {
            if (at + i >= end) {
                return NEED_MORE;
            }
            if (!format.fits(bytes, at, i)) {
                return 0;
            }
        }
        return length;
    }

    private int line() {
        int stop = start + 1;
        while (stop < end && stop - start < LONGEST_LINE && bytes[stop] >= ' ' && bytes[stop] < 127) {
            if (bytes[stop] == '$') {
                break;
            }
            stop++;
        }
        boolean sentence = bytes[start] == '$';
        boolean summed = sentence && stop - start > 3 && bytes[stop - 3] == '*';
        boolean ended = stop < end && (bytes[stop] == '\r' || bytes[stop] == '\n');
        // Some senders put each sentence in a packet and leave out the line ending; others split lines anywhere.
        boolean packed = stop == end && atBoundary && (summed || (sentence && !endsItsLines));
        if (stop == end && !packed) {
            return NEED_MORE;
        }
        String text = new String(bytes, start, stop - start, StandardCharsets.US_ASCII);
        if (!(sentence && Sentence.parse(text).isPresent()) && !(ended && TextFormats.isPlain(text))) {
            return packed ? NEED_MORE : 0;
        }
        sink.line(arrivals[start], text, ended || packed || summed);
        endsItsLines |= ended;
        inStep = ended || packed || summed;
        previous = null;
        return stop - start;
    }
}
