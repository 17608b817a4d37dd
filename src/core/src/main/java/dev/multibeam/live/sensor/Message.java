package dev.multibeam.live.sensor;

import dev.multibeam.model.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** What one message says, gathered by a decoder. With no values and no facts, its sender marked it as invalid. */
final class Message {
    final String sender;
    final List<Measurement> values = new ArrayList<>(4);
    final Map<String, String> facts = new LinkedHashMap<>();
    long date = Times.UNKNOWN;
    long timeOfDay = Times.UNKNOWN;

    Message(String sender) {
        this.sender = sender;
    }

    Message add(Measurement value) {
        values.add(value);
        return this;
    }

    /** Adds a measurement unless the message left its value out. */
    Message add(double value, DoubleFunction<Measurement> kind) {
        return Double.isNaN(value) ? this : add(kind.apply(value));
    }

    Message heading(double radians) {
        return add(radians < 0 ? radians + 2 * Math.PI : radians, Measurement.Heading::new);
    }

    Message at(long time) {
        if (time != Times.UNKNOWN) {
            timeOfDay = Math.floorMod(time, Times.DAY);
            date = time - timeOfDay;
        }
        return this;
    }

    /**
     * The value, which may be NaN.
     *
     * @throws IllegalArgumentException when it is outside the range
     */
    static double within(double value, double least, double most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException("out of range");
        }
        return value;
    }
}
