package dev.multibeam.format.reson;

import dev.multibeam.format.Outliers;
import dev.multibeam.format.PingTable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Looks for damage in the pings of files that were written without checksums. */
final class ResonDamage {
    /** Degrees of latitude or longitude: about 50 m, and 50 m/s, at the equator. */
    private static final Outliers POSITION = new Outliers(5e-4, 5e-4, 360);

    /** Vendors number their records with up to five digits. */
    private static final int LAST_TYPE = 999_999;

    private static final Outliers SOUND_SPEED = new Outliers(30, 0, 0);

    private final List<Header> headers = new ArrayList<>();
    private SonarSettings settings = SonarSettings.UNKNOWN;

    /** What moves a whole ping. Values that its record lacks are NaN. */
    private record Header(
            PingTable.Row row,
            double samplingRate,
            double steering,
            double soundSpeed,
            double latitude,
            double longitude,
            double heading) {}

    /** Whether a record holds what zeros or random bytes give, and no sonar does. */
    static boolean shows(Frame frame) {
        ByteBuffer body = frame.body();
        return switch (frame.type()) {
            case 7027 -> hasWildDetections(body) || hasWildPoints(frame.optional());
            case 7006 -> {
                int header = ResonPings.bathymetryHeader(body);
                yield holdsWild(body, header, ResonPings.bathymetryBeams(body, header), 1e-7, 100)
                        || hasWildPoints(frame.optional());
            }
            case 7004 -> holdsWild(body, 12, 2L * ResonPings.geometryCount(body), 1e-20, 7) || !isFan(body);
            case 7000 -> {
                SonarSettings settings = SonarSettings.of(body);
                yield isWild(settings.steering(), 1e-20, 1.6) || isWild(settings.soundSpeed(), 100, 10_000);
            }
            default -> Integer.compareUnsigned(frame.type(), LAST_TYPE) > 0;
        };
    }

    private static boolean hasWildDetections(ByteBuffer body) {
        int count = ResonPings.detectionCount(body);
        for (int i = 0, at = ResonPings.DETECTIONS; i < count; i++, at += body.getInt(18)) {
            boolean zeroed = i > 0 && body.getLong(at) == 0;
            if (zeroed || isWild(body.getFloat(at + 2), 1e-3, 1e7) || isWild(body.getFloat(at + 6), 1e-20, 7)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the angles across track in record 7004 run from one side to the other. */
    private static boolean isFan(ByteBuffer body) {
        int beams = ResonPings.geometryCount(body);
        int rising = 0;
        for (int i = 1, at = 12 + 4 * beams; i < beams; i++, at += 4) {
            rising += (int) Math.signum(body.getFloat(at + 4) - body.getFloat(at));
        }
        return beams > 0 && Math.abs(rising) == beams - 1;
    }

    private static boolean hasWildPoints(ByteBuffer optional) {
        int start = ResonPings.OPTIONAL_HEADER;
        return holdsWild(optional, start, (optional.limit() - start) / 4, 1e-20, 1e5);
    }

    private static boolean holdsWild(ByteBuffer bytes, int start, long floats, double least, double greatest) {
        for (int i = 0; i < floats; i++) {
            if (isWild(bytes.getFloat(start + 4 * i), least, greatest)) {
                return true;
            }
        }
        return false;
    }

    /** Zero and NaN are how writers say "nothing". */
    private static boolean isWild(float value, double least, double greatest) {
        return value != 0 && (Math.abs(value) < least || Math.abs(value) > greatest);
    }

    /** Takes note of the settings for the head's next pings. */
    void use(SonarSettings next) {
        settings = next;
    }

    /** Takes note of a ping of one head. */
    void add(PingTable.Row row, Frame frame) {
        boolean raw = frame.type() == 7027;
        ByteBuffer optional = frame.optional();
        boolean placed = optional.limit() >= ResonPings.OPTIONAL_HEADER;
        headers.add(new Header(
                row,
                raw ? frame.body().getFloat(27) : Double.NaN,
                raw ? frame.body().getFloat(31) : settings.steering(),
                settings.soundSpeed(),
                placed ? Math.toDegrees(optional.getDouble(4)) : Double.NaN,
                placed ? Math.toDegrees(optional.getDouble(12)) : Double.NaN,
                placed ? optional.getFloat(20) : Double.NaN));
    }

    /** The pings that stand alone in any of these values. */
    List<PingTable.Row> lonePings() {
        BitSet lone = lone(Outliers.SETTING, Header::samplingRate);
        lone.or(lone(Outliers.ANGLE, Header::steering));
        lone.or(lone(SOUND_SPEED, Header::soundSpeed));
        lone.or(lone(POSITION, Header::latitude));
        lone.or(lone(POSITION, Header::longitude));
        lone.or(lone(Outliers.ANGLE, Header::heading));
        return lone.stream().mapToObj(i -> headers.get(i).row()).toList();
    }

    private BitSet lone(Outliers outliers, ToDoubleFunction<Header> value) {
        return outliers.among(headers.size(), i -> headers.get(i).row().time, i -> value.applyAsDouble(headers.get(i)));
    }
}
