package dev.multibeam.live.control;

/** A wait that packets of no interest do not prolong. */
final class Deadline {
    private final long end;

    Deadline(int millis) {
        end = System.nanoTime() + millis * 1_000_000L;
    }

    boolean isPast() {
        return System.nanoTime() - end >= 0;
    }

    /** At least 1, since to a socket 0 means for ever. */
    int millisLeft() {
        return (int) Math.max(1, (end - System.nanoTime()) / 1_000_000);
    }
}
