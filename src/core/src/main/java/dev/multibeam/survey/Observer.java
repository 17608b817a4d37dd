package dev.multibeam.survey;

/** Is told of long work and of matters that concern no one file. Called from several threads. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** A stage of {@code total} units of work begins; the one before it is over. */
    default void begin(String stage, long total) {}

    default void advance(long units) {}

    /** The stage is over. */
    default void end() {}

    default void notice(String message) {}
}
