package dev.multibeam.format.text;

import dev.multibeam.format.nmea.Reading;
import dev.multibeam.format.nmea.Sentence;
import dev.multibeam.model.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams the sound sentences of a log that tell time, position or attitude, and notes the damaged ones. */
final class NmeaLines implements Closeable {
    private final Source source;
    private final Lines lines;

    /** The addresses seen with a checksum: a later sentence without one was cut off. */
    private final Set<String> checked = new HashSet<>();

    private String text = "";
    private int dollar = -1;
    private String prefix = "";
    private boolean started;

    NmeaLines(Source source) throws IOException {
        this.source = source;
        this.lines = source.open();
    }

    /** Null at the end of the log. */
    @Nullable
    Reading next() throws InputException {
        while (dollar >= 0 || nextLine()) {
            // A lost line end leaves two sentences on one line.
            int following = text.indexOf('$', dollar + 1);
            Optional<Sentence> sentence =
                    Sentence.parse(text.substring(dollar, following < 0 ? text.length() : following));
            dollar = following;
            if (sentence.isEmpty()) {
                source.skip(number(), "the line is not a sentence");
            } else if (Reading.Kind.of(sentence.get()).isPresent()) {
                Reading reading = interpret(sentence.get());
                if (reading != null) {
                    return reading;
                }
            }
        }
        return null;
    }

    private boolean nextLine() throws InputException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            // AIS sentences start with ! and pass as comments.
            if (Cells.commentStart(line) > 0) {
                continue;
            }
            text = line.endsWith("\"") ? line.substring(0, line.length() - 1) : line;
            dollar = text.indexOf('$');
            if (dollar >= 0) {
                prefix = text.substring(0, dollar);
                started = true;
                return true;
            }
            if (started && !text.contains("!AIV")) {
                source.skip(number(), "the line is not a sentence");
            }
        }
        return false;
    }

    private @Nullable Reading interpret(Sentence sentence) {
        if (sentence.checksum() == Sentence.Checksum.WRONG) {
            source.skip(number(), "wrong checksum");
            return null;
        }
        if (sentence.checksum() == Sentence.Checksum.RIGHT) {
            checked.add(sentence.field(0));
        } else if (checked.contains(sentence.field(0))) {
            source.skip(number(), "the sentence has lost its checksum");
            return null;
        }
        try {
            return Reading.of(sentence).orElse(null);
        } catch (IllegalArgumentException e) {
            source.skip(number(), "the " + sentence.type() + " sentence is cut off or has an impossible value");
            return null;
        }
    }

    /** What the logger wrote before the last sentence. */
    String prefix() {
        return prefix;
    }

    int number() {
        return lines.number();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
