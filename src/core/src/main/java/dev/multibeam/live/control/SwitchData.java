package dev.multibeam.live.control;

import java.nio.ByteBuffer;
import java.util.List;

/** The Switch Data command of a DeltaT head, interface version 1.04. Not thread-safe. */
public final class SwitchData {
    private static final List<Integer> KILOHERTZ = List.of(120, 260, 675, 1700);
    private static final int[] FREQUENCY_CODES = {58, 86, 169, 68};
    private static final int[] ABSORPTIONS = {3, 10, 20, 170};
    private static final int PULSE_MICROS_PER_METRE = 6;

    private final ByteBuffer command = ByteBuffer.allocate(27);
    private final int range;
    private final int kilohertz;

    /** What to ask of the head's optional pitch, roll and heading sensor. */
    public enum Orientation {
        NONE(0),
        ANGLES(0x80),
        START_COMPASS_CALIBRATION(2),
        STOP_COMPASS_CALIBRATION(3),
        START_TILT_CALIBRATION(4),
        STOP_TILT_CALIBRATION(5);

        private final int code;

        Orientation(int code) {
            this.code = code;
        }
    }

    /**
     * Starts with the pulse length and absorption that Imagenex recommends, 8000 points and every switch off.
     *
     * @param range metres; beyond 100 only at 120 kHz
     * @param gain dB, at the start of the echo
     * @param kilohertz the head's frequency
     */
    public SwitchData(int range, int gain, int kilohertz) {
        int band = Limits.oneOf("the frequency in kHz", kilohertz, KILOHERTZ);
        List<Integer> ranges = ExternalControl.RANGES.stream()
                .filter(metres -> metres <= 100 || kilohertz == 120)
                .toList();
        Limits.oneOf("the range in m at " + kilohertz + " kHz", range, ranges);
        this.range = range;
        this.kilohertz = kilohertz;
        put(0, 0xFE).put(1, 0x44).put(2, 0x10).put(9, 1).put(20, 8).put(26, 0xFD);
        put(3, range == 250 ? 201 : range == 300 ? 202 : range);
        put(8, Limits.whole("the gain in dB", gain, 0, 20));
        put(10, ABSORPTIONS[band]).put(25, FREQUENCY_CODES[band]);
        put(11, 120).put(14, range * PULSE_MICROS_PER_METRE / 10).put(19, 8);
    }

    private SwitchData put(int at, long value) {
        command.put(at, (byte) value);
        return this;
    }

    private SwitchData runMode(int bit, boolean on) {
        return put(22, on ? command.get(22) | 1 << bit : command.get(22) & ~(1 << bit));
    }

    /**
     * Turns automatic gain on.
     *
     * @param threshold 10 for the strongest bottom to 250 for the weakest; 120 suits sand
     * @param nadirDegrees mounting angle plus roll, negated when the transducer is "down" (connector aft)
     */
    public SwitchData automaticGain(int threshold, double nadirDegrees) {
        put(11, Limits.whole("the gain threshold", threshold, 10, 250));
        double turns = Limits.between("the nadir angle in degrees", nadirDegrees, -180, 180) / 360;
        command.putShort(5, (short) (int) (turns * 65_536));
        return runMode(4, true);
    }

    public SwitchData absorption(double decibelsPerMetre) {
        return put(10, Limits.steps("the absorption in dB/m", decibelsPerMetre, 0, 2.55, 0.01));
    }

    /** Up to 1000, the stated limit, or the longer pulse that the specification recommends for the range. */
    public SwitchData pulseLength(int micros) {
        int longest = Math.max(1000, range * PULSE_MICROS_PER_METRE);
        return put(14, Limits.steps("the pulse length in microseconds", micros, 10, longest, 10));
    }

    public SwitchData trigger(DeltaTTrigger trigger, double delayMillis) {
        trigger.write(command, 16, delayMillis);
        return this;
    }

    /** 8000 for IUX replies, 16000 for IVX. */
    public SwitchData points(int count) {
        return put(19, 8L << Limits.oneOf("the number of points", count, List.of(8000, 16_000)));
    }

    public SwitchData orientation(Orientation orientation) {
        return put(21, orientation.code);
    }

    public SwitchData receiveOnly(boolean on) {
        return runMode(0, on);
    }

    /** Turns the time-varied gain off. */
    public SwitchData withoutTvg(boolean on) {
        return runMode(1, on);
    }

    /** How long the head pauses before each reply. */
    public SwitchData replyDelay(int millis) {
        return put(24, Limits.steps("the reply delay in ms", millis, 0, 500, 2));
    }

    /** How many commands, and replies, make one ping. */
    public int packets() {
        return command.get(19);
    }

    /** The 27 bytes that ask for one packet. Number 0 makes the head ping. */
    public byte[] bytes(int packet) {
        byte[] bytes = command.array().clone();
        bytes[13] = (byte) Limits.whole("the packet number", packet, 0, packets() - 1L);
        return bytes;
    }

    int kilohertz() {
        return kilohertz;
    }
}
