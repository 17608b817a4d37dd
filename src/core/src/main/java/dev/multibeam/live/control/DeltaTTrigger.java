package dev.multibeam.live.control;

import java.nio.ByteBuffer;

/** Whether a DeltaT head with the trigger option waits for an external pulse, and for which of its edges. */
public enum DeltaTTrigger {
    OFF(0),
    FALLING(2),
    RISING(3);

    private final int bits;

    DeltaTTrigger(int bits) {
        this.bits = bits;
    }

    /** Both of Imagenex's commands hold a control byte and then the delay in tenths of a millisecond. */
    void write(ByteBuffer command, int at, double delayMillis) {
        command.putShort(at + 1, (short) Limits.steps("the trigger delay in ms", delayMillis, 0, 1000, 0.1));
        command.put(at, (byte) bits);
    }
}
