package dev.multibeam.live.sensor;

import dev.multibeam.model.Times;

/**
 * A measurement, with who made it and when.
 *
 * @param sender the format and, where it names one, the device, such as "GP GGA"
 * @param arrival when the message's first byte came, by the clock of whoever received it
 * @param time the message's own time; {@link Times#UNKNOWN} when it has none
 * @param dated whether the day of {@code time} comes from the sensor; else it is the day nearest to the arrival
 */
public record SensorReading(String sender, long arrival, long time, boolean dated, Measurement value) {

    /** The message's own time, on the day nearest to {@code reference} if the sensor gave no date. */
    public long timeNear(long reference) {
        return dated || time == Times.UNKNOWN ? time : nearest(reference, time);
    }

    /** The moment with the time of day of {@code time} that is nearest to {@code reference}. */
    static long nearest(long reference, long time) {
        return time + Math.floorDiv(reference - time + Times.DAY / 2, Times.DAY) * Times.DAY;
    }
}
