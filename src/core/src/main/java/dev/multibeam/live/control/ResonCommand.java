package dev.multibeam.live.control;

import dev.multibeam.live.control.ResonChoices.Envelope;
import dev.multibeam.live.control.ResonChoices.ProjectorWindow;
import dev.multibeam.live.control.ResonChoices.PulseType;
import dev.multibeam.live.control.ResonChoices.ReceiveWindow;
import dev.multibeam.live.wire.NetworkFrames;
import dev.multibeam.live.wire.ResonRecord;
import java.util.List;

/**
 * A remote command of a 7k sonar, as in appendix A of the 2004 data format definition; those for ports, triggers and
 * sequences are made by {@link ResonSequencer}. Angles are radians. A sonar supports some of them and has limits of
 * its own, which it reports by refusing. Immutable.
 */
public final class ResonCommand {
    private static final List<Integer> SAMPLE_BITS = List.of(0, 8, 16);

    private final int id;
    private final byte[] arguments;

    ResonCommand(int id, byte[] arguments) {
        this.id = id;
        this.arguments = arguments;
    }

    private static ResonArguments command(int id) {
        return new ResonArguments(id);
    }

    /** The remote control identifier. */
    public int id() {
        return id;
    }

    /** Whether it shuts the sonar down or reboots it. */
    public boolean halts() {
        return id == 1000 || id == 1001;
    }

    /** The packets that carry this command as the first of a connection. */
    public List<byte[]> packets(int device, int enumerator, int ticket) {
        return NetworkFrames.split(record(device, enumerator, ticket).bytes(), 0);
    }

    ResonRecord record(int device, int enumerator, int ticket) {
        Limits.whole("the device", device, 0, Integer.MAX_VALUE);
        Limits.whole("the enumerator", enumerator, 0, 0xFFFF);
        return ResonRecord.command(device, enumerator, id, ticket, arguments);
    }

    public static ResonCommand shutdown() {
        return command(1000).end();
    }

    public static ResonCommand reboot() {
        return command(1001).end();
    }

    /** Record 7005 follows when it succeeds. */
    public static ResonCommand calibrate() {
        return command(1002).end();
    }

    public static ResonCommand range(double metres) {
        return command(1003).positive("the range", metres).end();
    }

    public static ResonCommand maxPingRate(double hertz) {
        return command(1004).notNegative("the ping rate", hertz).end();
    }

    /** In dB re 1 micropascal. */
    public static ResonCommand power(double decibels) {
        return command(1005).notNegative("the power", decibels).end();
    }

    public static ResonCommand pulseWidth(double seconds) {
        return command(1006).positive("the pulse width", seconds).end();
    }

    public static ResonCommand pulseType(PulseType type) {
        return command(1007).code(type).end();
    }

    public static ResonCommand gain(double decibels) {
        return command(1008).number("the gain", decibels).end();
    }

    /** Methods, here and below, are numbers from 0 to 15 whose meaning depends on the sonar. */
    public static ResonCommand bottomDetection(int method, boolean rangeFilter, boolean depthFilter) {
        return command(1009)
                .bits(method(method) << 4 | (rangeFilter ? 1 << 8 : 0) | (depthFilter ? 1 << 9 : 0))
                .end();
    }

    /** In metres. */
    public static ResonCommand bottomFilter(double minRange, double maxRange, double minDepth, double maxDepth) {
        if (minRange > maxRange || minDepth > maxDepth) {
            throw new IllegalArgumentException("a filter's minimum must not be above its maximum");
        }
        return command(1010)
                .notNegative("the minimum range", minRange)
                .notNegative("the maximum range", maxRange)
                .number("the minimum depth", minDepth)
                .number("the maximum depth", maxDepth)
                .end();
    }

    public static ResonCommand projector(long magicNumber) {
        return command(1011).u32("the projector", magicNumber).end();
    }

    public static ResonCommand projectorStabilisation(int pitchMethod, int yawMethod) {
        return command(1012).bits(method(pitchMethod) | method(yawMethod) << 4).end();
    }

    public static ResonCommand rollStabilisation(int method) {
        return command(1013).bits(method(method)).end();
    }

    public static ResonCommand autoRange(int method) {
        return command(1014).bits(method(method)).end();
    }

    public static ResonCommand hydrophone(long magicNumber) {
        return command(1015).u32("the hydrophone", magicNumber).end();
    }

    /** The coefficients that may follow are not defined, and none are sent. */
    public static ResonCommand gainType(int tvgMethod) {
        return command(1017).bits(method(tvgMethod)).end();
    }

    public static ResonCommand autoGain(boolean on) {
        return command(1019).flag(on).end();
    }

    public static ResonCommand pulseEnvelope(Envelope envelope, double parameter) {
        return command(1020).code(envelope).number("the parameter", parameter).end();
    }

    public static ResonCommand steering(double horizontal, double vertical) {
        return command(1021)
                .angle("the horizontal steering", horizontal, -90, 90)
                .angle("the vertical steering", vertical, -90, 90)
                .end();
    }

    /** The projector's widths at -3 dB. */
    public static ResonCommand beamWidths(double horizontal, double vertical) {
        return command(1022)
                .angle("the horizontal width", horizontal, 0.01, 360)
                .angle("the vertical width", vertical, 0.01, 360)
                .end();
    }

    public static ResonCommand focalPoint(boolean automatic, double metres) {
        return command(1023)
                .flag(automatic)
                .notNegative("the focal point", metres)
                .end();
    }

    public static ResonCommand projectorWeighting(ProjectorWindow window, double parameter) {
        return command(1024).code(window).number("the parameter", parameter).end();
    }

    public static ResonCommand receiveWeighting(ReceiveWindow window, double parameter) {
        return command(1025).code(window).number("the parameter", parameter).end();
    }

    public static ResonCommand chirp(double startHertz, double stopHertz) {
        return command(1027)
                .positive("the start frequency", startHertz)
                .positive("the stop frequency", stopHertz)
                .end();
    }

    /** Asks for the latest record of a type. */
    public static ResonCommand request(int recordType) {
        if (recordType == 7027 || recordType == 7028) {
            throw new IllegalArgumentException("record " + recordType + " is available by subscription only");
        }
        return command(1050).bits(recordType(recordType)).end();
    }

    /** Starts a feed on the connection that the command is sent on. */
    public static ResonCommand subscribe(List<Integer> recordTypes) {
        ResonArguments command = command(1051);
        command.bits((int) Limits.whole("the number of record types", recordTypes.size(), 1, 1000));
        for (int type : recordTypes) {
            if (type == 7200 || type == 7300) {
                throw new IllegalArgumentException("record " + type + " cannot be subscribed to");
            }
            command.bits(recordType(type));
        }
        return command.end();
    }

    public static ResonCommand unsubscribe() {
        return command(1052).end();
    }

    public static ResonCommand loadParameters() {
        return command(1102).end();
    }

    /** Limits record 7008 to so many samples around each detection. */
    public static ResonCommand snippets(boolean on, long samples) {
        return command(1103).flag(on).u32("the window", samples).end();
    }

    /** Limits record 7008 to these beams, counted from 0. */
    public static ResonCommand beamLimits(int first, int last) {
        return command(1104)
                .u32("the first beam", first)
                .bits((int) Limits.whole("the last beam", last, first, 0xFFFF))
                .end();
    }

    /** What a sample of record 7008 holds; amplitude and phase take 0, 8 or 16 bits. */
    public static ResonCommand sampleType(int amplitudeBits, int phaseBits, boolean iq, boolean elementData) {
        return command(1105)
                .bits(Limits.oneOf("the amplitude's bits", amplitudeBits, SAMPLE_BITS)
                        | Limits.oneOf("the phase's bits", phaseBits, SAMPLE_BITS) << 4
                        | (iq ? 1 << 8 : 0)
                        | (elementData ? 1 << 12 : 0))
                .end();
    }

    /** Whether the sequencer's triggers set the ping rate, in place of the range. */
    public static ResonCommand sequencer(boolean on) {
        return command(1106).flag(on).end();
    }

    /** The file is on the sonar's processor, as that of {@link #startPlayback}. */
    public static ResonCommand startRecording(String file) {
        return command(1200).fileName(file).end();
    }

    public static ResonCommand stopRecording() {
        return command(1201).end();
    }

    public static ResonCommand startPlayback(String file) {
        return command(1202).fileName(file).end();
    }

    public static ResonCommand stopPlayback() {
        return command(1203).end();
    }

    private static int method(int method) {
        return (int) Limits.whole("a method", method, 0, 15);
    }

    /** Later sonars have many more records than the appendix lists, all in these two series. */
    private static int recordType(int type) {
        if ((type / 1000 != 1 && type / 1000 != 7)
                || type == ResonRecord.ACKNOWLEDGEMENT
                || type == ResonRecord.REFUSAL) {
            throw Limits.wrong(
                    "a record type", "a sensor record (1000s) or a sonar record (7000s) but 7501 and 7502", type);
        }
        return type;
    }
}
