package dev.multibeam.live.sensor;

/** Takes what sensors send. It is called by one thread at a time, and holds up the sensors while it runs. */
@FunctionalInterface
public interface SensorListener {
    void reading(SensorReading reading);

    /**
     * Each whole message, for a log, before its readings; also those that are bad or of no use.
     *
     * @param text printable ASCII without the line ending; for a binary message its format's name and its bytes in hex
     */
    default void message(long arrival, String text) {}
}
