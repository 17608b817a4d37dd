package dev.multibeam.georef;

import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;

/**
 * The vessel around one ping, in a level frame that points along the heading at the ping's time and has its origin on
 * the water level at that time's position fix. A quantity that the motion lacks counts as zero here; whoever builds a
 * vessel reports that. Immutable.
 */
final class Vessel {
    private final Rig rig;
    private final Motion motion;
    private final long time;
    private final double forwardSpeed;
    private final double starboardSpeed;
    private final double restDepth;
    private final boolean frozen;

    /** The values at the ping's time, which are asked for again and again. */
    private final Rotation tilt;

    private final double heading;
    private final double sinking;

    /**
     * @param forwardSpeed m/s along the heading
     * @param starboardSpeed m/s across it
     * @param restDepth of the rig's heave point, without the heave and vehicle depth in {@code motion}
     * @param frozen the attitude at the ping's time holds for its echoes too
     */
    Vessel(
            Rig rig,
            Motion motion,
            long time,
            double forwardSpeed,
            double starboardSpeed,
            double restDepth,
            boolean frozen) {
        this.rig = rig;
        this.motion = motion;
        this.time = time;
        this.forwardSpeed = forwardSpeed;
        this.starboardSpeed = starboardSpeed;
        this.restDepth = restDepth;
        this.frozen = frozen;
        this.tilt = tilt(motion, time);
        this.heading = frozen ? 0 : angle(motion.heading(), time);
        this.sinking = sinking(motion, time);
    }

    Rig rig() {
        return rig;
    }

    double restDepth() {
        return restDepth;
    }

    boolean isFrozen() {
        return frozen;
    }

    /** The attitude {@code seconds} after the ping, with the change of heading since. */
    Rotation attitude(double seconds, boolean withRoll, boolean withPitch) {
        long then = then(seconds);
        if (then == time && withRoll && withPitch) {
            return tilt;
        }
        double yaw = then == time ? 0 : angle(motion.heading(), then) - heading;
        return Rotation.of(withRoll ? angle(motion.roll(), then) : 0, withPitch ? angle(motion.pitch(), then) : 0, yaw);
    }

    private long then(double seconds) {
        return frozen ? time : time + Times.micros(seconds);
    }

    /** Where a point of the vessel is, {@code seconds} after the ping. */
    LeverArm position(LeverArm point, Rotation attitude, double seconds) {
        long then = then(seconds);
        LeverArm fromAntenna = attitude.apply(point.minus(rig.antenna()));
        return new LeverArm(
                fromAntenna.forward() + forwardSpeed * seconds,
                fromAntenna.starboard() + starboardSpeed * seconds,
                restDepth
                        + (then == time ? sinking : sinking(motion, then))
                        + attitude.apply(point.minus(rig.heavePoint())).down());
    }

    /** The roll and pitch at a time. */
    static Rotation tilt(Motion motion, long time) {
        return Rotation.of(angle(motion.roll(), time), angle(motion.pitch(), time), 0);
    }

    /** Metres by which heave and vehicle depth lower the vessel. */
    static double sinking(Motion motion, long time) {
        return (motion.depth().isEmpty() ? 0 : motion.depth().at(time))
                - (motion.heave().isEmpty() ? 0 : motion.heave().at(time));
    }

    private static double angle(Series series, long time) {
        return series.isEmpty() ? 0 : series.angleAt(time);
    }
}
