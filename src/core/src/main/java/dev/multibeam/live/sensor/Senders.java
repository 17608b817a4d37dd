package dev.multibeam.live.sensor;

import dev.multibeam.format.nmea.Reading.Kind;
import dev.multibeam.model.Times;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Lets one sender speak for each quantity, since two antennas or gyros taken in turn would make the vessel jump. The
 * earlier address wins, then the better sentence, then whoever came first; another takes over when that one falls
 * silent. Not thread-safe.
 */
final class Senders {
    private static final long SILENCE = 5 * Times.SECOND;
    private static final long TIDE_SILENCE = 3600 * Times.SECOND;
    private static final List<String> SENTENCES =
            Arrays.stream(Kind.values()).map(Kind::name).toList();

    private final Map<Class<?>, Choice> choices = new LinkedHashMap<>();

    private static final class Choice {
        String sender = "";
        int source;
        long heard;
        int takeovers;
    }

    /** Whether a reading from the address with this index is to be used. */
    boolean accepts(int source, SensorReading reading) {
        Choice choice = choices.computeIfAbsent(reading.value().getClass(), key -> new Choice());
        if (source != choice.source || !reading.sender().equals(choice.sender)) {
            boolean first = choice.sender.isEmpty();
            long silence = reading.value() instanceof Measurement.Tide ? TIDE_SILENCE : SILENCE;
            boolean better =
                    source == choice.source ? rank(reading.sender()) < rank(choice.sender) : source < choice.source;
            if (!first && !better) {
                if (Math.abs(reading.arrival() - choice.heard) <= silence) {
                    return false;
                }
                choice.takeovers++;
            }
            choice.source = source;
            choice.sender = reading.sender();
        }
        choice.heard = reading.arrival();
        return true;
    }

    /** Formats that are not NMEA sentences rank below those that are, as they have no checksum. */
    private static int rank(String sender) {
        int index = SENTENCES.indexOf(sender.substring(sender.lastIndexOf(' ') + 1));
        return index < 0 ? SENTENCES.size() : index;
    }

    /** Who speaks for each quantity that comes from the address with this index. */
    Map<String, String> facts(int source) {
        Map<String, String> facts = new LinkedHashMap<>();
        choices.forEach((kind, choice) -> {
            if (choice.source == source) {
                String name = kind.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " ");
                facts.put(
                        name.toLowerCase(Locale.ROOT) + " from",
                        choice.sender + (choice.takeovers == 0 ? "" : " (takeovers: " + choice.takeovers + ")"));
            }
        });
        return facts;
    }
}
