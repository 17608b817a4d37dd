package dev.multibeam.format.imagenex;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Outliers;
import dev.multibeam.format.PingTable;
import dev.multibeam.model.Times;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * What a scan keeps of a shot until the shots around it have shown whether its header is damaged.
 *
 * @param layout a hash of the start angle, the angle step, the corrections already made and the reserved bytes
 * @param range the sonar's range setting, in metres
 * @param resolution millimetres per sample
 * @param sensors the flags of the external sensors
 * @param delay as {@link Shot#delay}
 */
record ListedShot(
        PingTable.Row row,
        double longitude,
        double latitude,
        double speed,
        double course,
        double soundSpeed,
        int layout,
        int range,
        int resolution,
        int sensors,
        int delay) {
    private static final Outliers SOUND_SPEED = new Outliers(15, 0, 0);
    private static final Outliers DELAY = new Outliers(0.2 * Times.SECOND, 0, 0);
    private static final int RESERVED = 155;

    static ListedShot of(PingTable.Row row, Shot shot) {
        ByteBuffer bytes = shot.bytes();
        boolean profile = shot.type() == ImagenexFraming.PROFILE;
        long unused = shot.isExtended() ? Bytes.sum(bytes, RESERVED, Shot.HEADER) : 0;
        return new ListedShot(
                row,
                shot.longitude(),
                shot.latitude(),
                shot.speed(),
                shot.course(),
                shot.soundSpeed(),
                profile
                        ? Objects.hash(
                                Bytes.u16(bytes, 76), bytes.get(78), shot.isExtended() ? bytes.get(123) & 3 : 0, unused)
                        : 0,
                profile ? Bytes.u16(bytes, 79) : 0,
                profile ? Bytes.u16(bytes, 85) : 0,
                shot.isExtended() ? Bytes.u8(bytes, 137) : 0,
                shot.delay());
    }

    /** The shots that stand alone in a value that moves all their beams. */
    static BitSet damaged(List<ListedShot> shots) {
        // Automatic ranging may change the resolution for one ping, but then it changes the range too.
        BitSet damaged = lone(shots, Outliers.SETTING, ListedShot::resolution);
        damaged.andNot(lone(shots, Outliers.SETTING, ListedShot::range));
        damaged.or(lone(shots, Outliers.SETTING, shot -> shot.row.installation));
        damaged.or(lone(shots, Outliers.SETTING, ListedShot::layout));
        damaged.or(lone(shots, SOUND_SPEED, ListedShot::soundSpeed));
        damaged.or(lone(shots, DELAY, ListedShot::delay));
        // A sensor may miss one ping, but none is there for just one.
        lone(shots, Outliers.SETTING, ListedShot::sensors).stream()
                .filter(i -> (shots.get(i).sensors & ~shots.get(i == 0 ? 1 : i - 1).sensors) != 0)
                .forEach(damaged::set);
        return damaged;
    }

    private static BitSet lone(List<ListedShot> shots, Outliers outliers, ToDoubleFunction<ListedShot> value) {
        return outliers.among(shots.size(), i -> shots.get(i).row.time, i -> value.applyAsDouble(shots.get(i)));
    }
}
