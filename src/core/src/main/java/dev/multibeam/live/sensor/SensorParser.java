package dev.multibeam.live.sensor;

import dev.multibeam.format.nmea.Sentence;
import dev.multibeam.format.nmea.Sentence.Checksum;
import dev.multibeam.live.sensor.Measurement.Fix;
import dev.multibeam.live.sensor.Measurement.Tide;
import dev.multibeam.live.sensor.Measurement.Velocity;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of one source into readings. Formats are recognised by content and may be mixed; what is bad is
 * counted and passed over. Every sender's readings are handed on. Not thread-safe.
 */
final class SensorParser {
    private static final long VELOCITY_LIFE = 2 * Times.SECOND;
    private static final int MOST_ADDRESSES = 200;

    private final SensorListener listener;
    private final SensorFramer framer = new SensorFramer(new Pieces());
    private final Set<String> withChecksums = new HashSet<>();
    private final Map<String, String> facts = new LinkedHashMap<>();
    private long good;
    private long invalid;
    private long bad;
    private long ignored;
    private long skipped;
    /** The sensor's clock less the receiver's, once a message has had a date. */
    private long clockOffset = Times.UNKNOWN;

    private @Nullable Velocity velocity;
    private long velocityArrival;

    SensorParser(SensorListener listener) {
        this.listener = listener;
    }

    /** Takes the remaining bytes as the next piece of a stream. {@code arrival} is in microseconds since 1970. */
    void stream(ByteBuffer bytes, long arrival) {
        framer.add(bytes, arrival, false);
    }

    /** Takes the remaining bytes as one packet. Messages may still run on from one packet into the next. */
    void packet(ByteBuffer bytes, long arrival) {
        framer.add(bytes, arrival, true);
    }

    /** Marks the end of the stream or a break in it. */
    void finish() {
        framer.finish();
    }

    SensorCounts counts() {
        return new SensorCounts(good, invalid, bad, ignored, skipped);
    }

    /** The latest of what the senders said about their own health, by name. */
    Map<String, String> facts() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    }

    private Optional<Message> decode(String text, boolean whole) {
        if (TextFormats.isPlain(text)) {
            return Optional.of(TextFormats.plain(text));
        }
        Sentence sentence = Sentence.parse(text).orElseThrow();
        Checksum checksum = sentence.checksum();
        // A sender that has sent a checksum always does, so without one the sentence has lost its end.
        if (checksum == Checksum.WRONG
                || (checksum == Checksum.ABSENT && (!whole || withChecksums.contains(sentence.field(0))))) {
            throw new IllegalArgumentException("damaged");
        }
        // SIS sends all its sentences from one address, not all with a checksum.
        if (checksum == Checksum.RIGHT
                && withChecksums.size() < MOST_ADDRESSES
                && !sentence.field(0).equals("KSSIS")) {
            withChecksums.add(sentence.field(0));
        }
        return TextFormats.sentence(sentence, text);
    }

    private void take(long arrival, Supplier<Optional<Message>> decoder) {
        Message message;
        try {
            message = decoder.get().orElse(null);
        } catch (IllegalArgumentException e) {
            bad++;
            return;
        }
        if (message == null) {
            ignored++;
            return;
        }
        facts.putAll(message.facts);
        if (message.values.isEmpty()
                && (message.facts.isEmpty() || message.facts.containsKey(BinaryFormat.MOTION_SENSOR))) {
            invalid++;
        } else {
            good++;
            deliver(message, arrival);
        }
    }

    private void deliver(Message message, long arrival) {
        long time = Times.UNKNOWN;
        if (message.timeOfDay != Times.UNKNOWN && message.date != Times.UNKNOWN) {
            time = message.date + message.timeOfDay;
            // A tide may be a prediction, so its time says nothing of the clock.
            if (message.values.stream().noneMatch(Tide.class::isInstance)) {
                clockOffset = time - arrival;
            }
        } else if (message.timeOfDay != Times.UNKNOWN) {
            time = SensorReading.nearest(arrival + (clockOffset == Times.UNKNOWN ? 0 : clockOffset), message.timeOfDay);
        }
        boolean dated = time != Times.UNKNOWN && (message.date != Times.UNKNOWN || clockOffset != Times.UNKNOWN);
        for (Measurement value : message.values) {
            listener.reading(new SensorReading(message.sender, arrival, time, dated, withVelocity(value, arrival)));
        }
    }

    private Measurement withVelocity(Measurement value, long arrival) {
        if (value instanceof Velocity latest) {
            velocity = latest;
            velocityArrival = arrival;
        } else if (value instanceof Fix fix
                && Double.isNaN(fix.speed())
                && velocity != null
                && Math.abs(arrival - velocityArrival) <= VELOCITY_LIFE) {
            return new Fix(fix.frame(), fix.x(), fix.y(), velocity.speed(), velocity.course());
        }
        return value;
    }

    private final class Pieces implements SensorFramer.Sink {
        @Override
        public void line(long arrival, String text, boolean whole) {
            listener.message(arrival, text);
            take(arrival, () -> decode(text, whole));
        }

        @Override
        public void frame(long arrival, BinaryFormat format, byte[] frame) {
            listener.message(arrival, format.title + " " + HexFormat.of().formatHex(frame));
            take(arrival, () -> Optional.of(format.decode(ByteBuffer.wrap(frame))));
        }

        @Override
        public void skipped() {
            skipped++;
        }
    }
}
