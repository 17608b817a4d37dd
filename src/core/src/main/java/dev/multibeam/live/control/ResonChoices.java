package dev.multibeam.live.control;

/** The choices that 7k commands offer, each in the order of its codes. */
public final class ResonChoices {
    private ResonChoices() {}

    /** A tone, or a linear sweep. */
    public enum PulseType {
        CW,
        CHIRP
    }

    /** The shape of the pulse. */
    public enum Envelope {
        TAPERED_RECTANGULAR,
        TUKEY
    }

    /** The weighting of the projector's beam. */
    public enum ProjectorWindow {
        RECTANGULAR,
        CHEBYSHEV
    }

    /** The weighting of the receive beams. */
    public enum ReceiveWindow {
        CHEBYSHEV,
        KAISER
    }

    /** What carries a trigger. */
    public enum PortType {
        COAXIAL,
        SERIAL,
        TCP,
        UDP
    }

    /** What to do with a port or a trigger. */
    public enum Action {
        DELETE,
        ENABLE,
        DISABLE
    }

    /** A trigger's electrical kind. */
    public enum TriggerType {
        HIGH_Z,
        TTL,
        SOFTWARE
    }

    /** Of a trigger, as the sonar sees it. */
    public enum Direction {
        IN,
        OUT
    }

    /** A trigger's polarity. */
    public enum Sense {
        POSITIVE,
        NEGATIVE
    }

    /** The edge of the previous pulse from which a step counts. */
    public enum Edge {
        RISING,
        FALLING
    }

    /** What to do with a sequence. */
    public enum SequenceAction {
        DELETE,
        ONCE,
        REPEAT,
        STOP
    }
}
