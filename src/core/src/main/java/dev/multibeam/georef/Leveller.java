package dev.multibeam.georef;

import dev.multibeam.model.Cast;
import dev.multibeam.model.Installation;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Ping;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies motion and refraction to a ping's raw ranges, which gives its along, across and depth. Belongs to one thread. */
final class Leveller {
    private static final double NOMINAL_SOUND_SPEED = 1500;

    private final Georeference reference;
    private final Map<Integer, RayTable> tables = new HashMap<>();
    private final BeamSolver solver = new BeamSolver();
    private @Nullable Motion logged;

    Leveller(Georeference reference) {
        this.reference = reference;
    }

    /** Returns false when the ping cannot be levelled; the swath's remarks then say why. Speeds are m/s. */
    boolean level(Rig rig, Motion motion, Swath swath, double forwardSpeed, double starboardSpeed) throws IOException {
        Ping ping = swath.ping;
        if (!rig.plausible()) {
            return swath.refuse(Remark.BAD_INSTALLATION);
        }
        if (!hasMotion(motion, swath)) {
            return false;
        }
        boolean frozen = ping.attitudeFrozen && !reference.replaced().attitude();
        Vessel vessel = new Vessel(
                rig,
                motion,
                swath.time,
                forwardSpeed,
                ping.driftIgnored ? 0 : starboardSpeed,
                restDepth(rig, motion, swath),
                frozen);
        swath.restDepth = vessel.restDepth();
        LeverArm transducer = vessel.position(rig.receiver(), vessel.attitude(0, true, true), 0);
        swath.transducerAcross = transducer.starboard();
        swath.transducerDepth = transducer.down();
        RayTable table = table(rig, swath);
        RayTracer rays = table == null ? null : table.tracer();
        if (!Cast.isPlausibleSpeed(ping.soundSpeed) || (ping.probeIgnored && rays != null && rays.startsAtProbe())) {
            ping.soundSpeed = rays == null ? NOMINAL_SOUND_SPEED : rays.speedAt(transducer.down());
            if (rays == null) {
                swath.remarks.add(Remark.NOMINAL_SOUND_SPEED);
            }
        }
        if (!solver.solve(vessel, ping, table)) {
            swath.remarks.add(Remark.CONES_MISS);
        }
        if (rays != null && swath.nadirDepth() > 1.25 * rays.deepest() + 2) {
            swath.remarks.add(Remark.SHORT_PROFILE);
        }
        return true;
    }

    private static boolean hasMotion(Motion motion, Swath swath) {
        Ping ping = swath.ping;
        if (ping.count > 0 && motion.roll().isEmpty() && !ping.rollCompensated) {
            swath.remarks.add(motion.pitch().isEmpty() ? Remark.LEVEL : Remark.NO_ROLL);
        } else if (ping.count > 0 && !motion.roll().isEmpty() && motion.pitch().isEmpty() && !ping.pitchCompensated) {
            swath.remarks.add(Remark.NO_PITCH);
        }
        if (swath.isBeyond(motion.roll()) || swath.isBeyond(motion.pitch())) {
            return swath.refuse(Remark.NO_ATTITUDE);
        }
        if (swath.isBeyond(motion.heave())) {
            return swath.refuse(Remark.NO_HEAVE);
        }
        return motion.depth().isEmpty()
                || motion.depth().secondsToNearest(swath.time) <= Swath.USABLE
                || swath.refuse(Remark.NO_VEHICLE_DEPTH);
    }

    /** See {@link Vessel#restDepth}. A depth that the sonar logged wins over the installation: it holds a vehicle's too. */
    private double restDepth(Rig rig, Motion motion, Swath swath) throws IOException {
        Georeference.Replaced replaced = reference.replaced();
        if (Double.isNaN(swath.ping.transducerDepth) || replaced.vehicleDepth()) {
            return rig.heavePoint().down() - rig.waterline();
        }
        Installation installation = rig.logged();
        // The logged depth holds the logged motion, whatever the user puts in its place.
        Motion inDepth = replaced.heave() || replaced.attitude() ? logged() : motion;
        double moved = rig.heavePoint().down() - installation.heavePoint().down();
        return rig.loggedRestDepth(swath.ping.transducerDepth, inDepth, swath.time)
                + moved
                + installation.waterline()
                - rig.waterline();
    }

    private Motion logged() throws IOException {
        if (logged == null) {
            logged = reference.loggedMotion().get();
        }
        return logged;
    }

    /** Null for straight rays. */
    private @Nullable RayTable table(Rig rig, Swath swath) {
        Profiles profiles = reference.profiles();
        if (profiles.casts().isEmpty() || swath.ping.refracted) {
            if (profiles.origin() != Profiles.Origin.DEFAULT && swath.ping.refracted) {
                swath.remarks.add(Remark.PROFILE_UNUSED);
            }
            return null;
        }
        // The file's own profile is used as the sonar used it. The user's is taken as it is: it may be there to
        // overrule the probe.
        return tables.computeIfAbsent(
                profiles.choose(swath.time, swath.vesselLongitude, swath.vesselLatitude), index -> {
                    Cast cast = profiles.casts().get(index);
                    return new RayTable(new RayTracer(
                            cast,
                            rig.logged().probeStartsProfile()
                                    && reference.catalog().casts().stream()
                                            .anyMatch(own -> Arrays.equals(own.speeds(), cast.speeds()))));
                });
    }
}
