package dev.multibeam.survey.layer;

import static dev.multibeam.survey.layer.Attribute.Type.BOOLEAN;
import static dev.multibeam.survey.layer.Attribute.Type.DOUBLE;
import static dev.multibeam.survey.layer.Attribute.Type.FLOAT;
import static dev.multibeam.survey.layer.Attribute.Type.INTEGER;
import static dev.multibeam.survey.layer.Attribute.Type.LONG;
import static dev.multibeam.survey.layer.Attribute.Type.TEXT;
import static dev.multibeam.survey.layer.Attribute.Type.TIME;
import static dev.multibeam.survey.layer.Attribute.perPoint;
import static dev.multibeam.survey.layer.Attribute.single;
import static dev.multibeam.survey.query.Attributes.known;

import dev.multibeam.georef.PingUncertainty;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Rejection;
import dev.multibeam.model.Series;
import dev.multibeam.model.Target;
import dev.multibeam.model.Times;
import dev.multibeam.survey.imagery.EchoCursor;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.query.PointCursor;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each layer's attributes, in order and without the geometry. Names and order are public: a new attribute goes at the
 * end of its list, and into docs/layers.md.
 */
public final class AttributeTable {
    public static final String TVU = "tvu";
    public static final String THU = "thu";

    private static final Attribute<PointCursor> PING_TIME = Attribute.<PointCursor>single(
                    "time", TIME, "", "Time of the ping", at -> Times.millis(at.swath().time))
            .required();
    private static final Attribute<PointCursor> PING_FILE = Attribute.<PointCursor>single(
                    "file", TEXT, "", "Name of the file", at -> at.file().name())
            .required();
    private static final Attribute<PointCursor> PING_HEAD = Attribute.<PointCursor>single(
                    "head", INTEGER, "", "Sonar head", at -> at.swath().head)
            .required();
    private static final Attribute<PointCursor> PING_NUMBER = Attribute.<PointCursor>single(
                    "ping", LONG, "", "Ping number", at -> Integer.toUnsignedLong(at.swath().number))
            .required();

    /** Read from a cursor on a ping. */
    public static final List<Attribute<PointCursor>> SOUNDINGS = List.of(
            PING_TIME,
            Attribute.<PointCursor>perPoint(
                            "depth", DOUBLE, "m", "Depth, positive down", (at, out) -> out.set(at.depth()))
                    .required(),
            perPoint("backscatter", FLOAT, "dB", "Backscatter", (at, out) -> out.set(at.swath().ping.backscatter)),
            PING_FILE,
            PING_HEAD,
            PING_NUMBER,
            Attribute.<PointCursor>perPoint(
                            "beam", INTEGER, "", "Beam number, from 0", (at, out) -> out.set(at.swath().ping.beam))
                    .required(),
            perPoint(
                    "angle",
                    FLOAT,
                    "degrees",
                    "Angle from the vertical, positive to starboard",
                    AttributeTable::angles),
            Attribute.<PointCursor>perPoint(
                            "quality",
                            INTEGER,
                            "",
                            "The format's own quality value",
                            (at, out) -> out.set(at.swath().ping.quality))
                    .required(),
            Attribute.<PointCursor>perPoint(
                            "rejected", BOOLEAN, "", "Whether it is rejected", AttributeTable::rejections)
                    .required(),
            perPoint(
                    "flag", TEXT, "", "Who rejected it: sonar, auto, angle, depth, edit or esf", AttributeTable::flags),
            perPoint(
                    TVU,
                    DOUBLE,
                    "m",
                    "Total vertical uncertainty at 95%, by the tpu.* settings or their defaults",
                    (at, out) -> uncertainties(at, out, true)),
            perPoint(
                    THU,
                    DOUBLE,
                    "m",
                    "Total horizontal uncertainty at 95%, by the tpu.* settings or their defaults",
                    (at, out) -> uncertainties(at, out, false)));

    /** Read from a cursor on a ping. */
    public static final List<Attribute<PointCursor>> PINGS = List.of(
            PING_TIME,
            PING_FILE,
            PING_HEAD,
            PING_NUMBER,
            single("heading", DOUBLE, "degrees", "Heading, clockwise from north", at -> heading(at.swath())),
            single(
                    "roll",
                    DOUBLE,
                    "degrees",
                    "Roll",
                    at -> known(Math.toDegrees(measured(at.motion().roll(), at)))),
            single(
                    "pitch",
                    DOUBLE,
                    "degrees",
                    "Pitch",
                    at -> known(Math.toDegrees(measured(at.motion().pitch(), at)))),
            single(
                    "heave",
                    DOUBLE,
                    "m",
                    "Heave",
                    at -> known(measured(at.motion().heave(), at))),
            single(
                    "sound_speed",
                    DOUBLE,
                    "m/s",
                    "Sound speed at the transducer",
                    at -> known(at.swath().ping.soundSpeed)),
            single(
                    "nadir_depth",
                    DOUBLE,
                    "m",
                    "Depth under the vessel",
                    at -> known(at.swath().nadirDepth())),
            Attribute.<PointCursor>single(
                            "dead_reckoned",
                            BOOLEAN,
                            "",
                            "Whether the position is dead reckoned",
                            at -> at.swath().deadReckoned)
                    .required());

    /** Of both tracks and footprints. */
    public static final List<Attribute<IndexedFile>> FILES = List.of(
            single("file", TEXT, "", "Name of the file", IndexedFile::name),
            single("format", TEXT, "", "File format", IndexedFile::format),
            single("sonar", TEXT, "", "Sonar model", IndexedFile::sonar),
            single(
                    "start_time",
                    TIME,
                    "",
                    "Time of the first ping",
                    file -> file.millis().isEmpty() ? null : file.millis().first()),
            single(
                    "end_time",
                    TIME,
                    "",
                    "Time of the last ping",
                    file -> file.millis().isEmpty() ? null : file.millis().last()),
            single("pings", LONG, "", "Number of pings", file ->
                    (long) file.summary().pings()),
            single(
                    "soundings",
                    LONG,
                    "",
                    "Number of valid soundings",
                    file -> file.summary().valid().count()),
            single(
                    "min_depth",
                    DOUBLE,
                    "m",
                    "Least depth",
                    file -> known(file.summary().valid().minDepth())),
            single(
                    "max_depth",
                    DOUBLE,
                    "m",
                    "Greatest depth",
                    file -> known(file.summary().valid().maxDepth())),
            single("warnings", TEXT, "", "Warnings, one on each line", file -> String.join("\n", file.warnings())),
            single(
                    "unlocated",
                    LONG,
                    "",
                    "Number of pings that could not be placed",
                    file -> file.summary().unlocated()),
            single(
                    "vertical_reference",
                    TEXT,
                    "",
                    "What the depths are measured from",
                    IndexedFile::verticalReference));

    /** Of the sound speed profiles. */
    public static final List<Attribute<InFile<Cast>>> CASTS = List.of(
            single(
                    "time",
                    TIME,
                    "",
                    "Time of the cast",
                    cast -> millis(cast.item().time())),
            single("file", TEXT, "", "Name of the file", cast -> cast.file().name()),
            single(
                    "max_depth",
                    DOUBLE,
                    "m",
                    "Depth of the last sample",
                    cast -> known(cast.item().maxDepth())),
            single(
                    "samples",
                    INTEGER,
                    "",
                    "Number of samples",
                    cast -> cast.item().depths().length));

    /** Of targets and extra detections. */
    public static final List<Attribute<InFile<Target>>> TARGETS = List.of(
            single(
                    "time",
                    TIME,
                    "",
                    "Time of the detection",
                    target -> millis(target.item().time())),
            single("file", TEXT, "", "Name of the file", target -> target.file().name()),
            single(
                    "depth",
                    DOUBLE,
                    "m",
                    "Depth, positive down",
                    target -> known(target.item().depth())),
            single(
                    "kind",
                    TEXT,
                    "",
                    "What the sonar reported",
                    target -> target.item().kind()));

    /** Read from a cursor on a decoded water column ping. */
    public static final List<Attribute<EchoCursor>> ECHOES = List.of(
            single("time", TIME, "", "Time of the ping", at -> at.column().millis(at.row())),
            perPoint("depth", DOUBLE, "m", "Depth, positive down", (at, out) -> out.set(at.echoes().depth)),
            perPoint("amplitude", FLOAT, "dB", "Amplitude", (at, out) -> out.set(at.echoes().amplitude)),
            perPoint(
                    "contrast",
                    FLOAT,
                    "dB",
                    "Amplitude above the background",
                    (at, out) -> out.set(at.echoes().contrast)),
            single(
                    "file",
                    TEXT,
                    "",
                    "Name of the file",
                    at -> at.column().file().name()),
            single("head", INTEGER, "", "Sonar head", at -> at.column().head(at.row())),
            single("ping", LONG, "", "Ping number", at -> at.column().number(at.row())),
            perPoint("beam", INTEGER, "", "Beam number, from 0", (at, out) -> out.set(at.echoes().beam)),
            perPoint("range", FLOAT, "m", "Range from the transducer", (at, out) -> out.set(at.echoes().range)));

    /** A cast or a target, and the file that holds it. */
    public record InFile<T>(IndexedFile file, T item) {}

    private AttributeTable() {}

    /** Whether an attribute of the soundings is one of those that cost too much to compute unasked. */
    public static boolean isUncertainty(String name) {
        return name.equals(TVU) || name.equals(THU);
    }

    private static void uncertainties(PointCursor cursor, Column<PointCursor> column, boolean vertical)
            throws IOException {
        Swath swath = cursor.swath();
        PingUncertainty uncertainty = cursor.file().settings().errorModel().of(swath);
        int[] slots = cursor.slots();
        double[] metres = column.doublesToFill(swath.ping.count);
        for (int i = cursor.from(); i < cursor.to(); i++) {
            metres[slots[i]] = vertical ? uncertainty.tvu(swath, slots[i]) : uncertainty.thu(swath, slots[i]);
        }
    }

    private static void angles(PointCursor cursor, Column<PointCursor> column) throws IOException {
        Swath swath = cursor.swath();
        int[] slots = cursor.slots();
        float[] angles = column.floatsToFill(swath.ping.count);
        for (int i = cursor.from(); i < cursor.to(); i++) {
            angles[slots[i]] = swath.angle(slots[i]);
        }
    }

    private static void rejections(PointCursor cursor, Column<PointCursor> column) throws IOException {
        Ping ping = cursor.swath().ping;
        boolean[] rejected = column.booleansToFill(ping.count);
        for (int slot = 0; slot < ping.count; slot++) {
            rejected[slot] = ping.status[slot] == Ping.REJECTED;
        }
    }

    private static void flags(PointCursor cursor, Column<PointCursor> column) throws IOException {
        Swath swath = cursor.swath();
        @Nullable String[] flags = column.textsToFill(swath.ping.count);
        for (int slot = 0; slot < swath.ping.count; slot++) {
            Rejection cause = swath.rejection(slot);
            flags[slot] = cause == null ? null : cause.id();
        }
    }

    /** Rounded before it is wrapped, so that it is never 360. */
    private static @Nullable Double heading(Swath swath) {
        return known((Math.rint(Math.toDegrees(swath.heading) * 1000) / 1000 % 360 + 360) % 360);
    }

    /** The value at the time of a ping, if it was measured within a second of it. */
    private static double measured(Series series, PointCursor cursor) throws IOException {
        long time = cursor.swath().time;
        return series.secondsToNearest(time) <= 1 ? series.at(time) : Double.NaN;
    }

    private static @Nullable Long millis(long micros) {
        return micros == Times.UNKNOWN ? null : Times.millis(micros);
    }
}
