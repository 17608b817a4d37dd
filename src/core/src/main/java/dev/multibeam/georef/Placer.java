package dev.multibeam.georef;

import dev.multibeam.crs.Projection;
import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.model.Installation;
import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Longitudes;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Series;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a file's pings and places them on the Earth. Belongs to one thread. */
public final class Placer {

    private final Georeference reference;
    private final PingChooser chooser;
    private final PingTable table;
    private final Map<Long, Rig> rigs = new HashMap<>();
    private final Leveller leveller;
    private final @Nullable EllipsoidReducer onEllipsoid;
    private final Pose pose = new Pose();
    private final LocalFrame vesselFrame = new LocalFrame();
    private final double[] lonLat = new double[2];
    private @Nullable Motion motion;
    private @Nullable Rig lastRig;
    private long lastRigKey;

    public Placer(Georeference reference, Format.PingDecoder decoder) {
        this.reference = reference;
        this.chooser = new PingChooser(reference, decoder, this::motion);
        this.leveller = new Leveller(reference);
        Ellipsoid ellipsoid = reference.ellipsoid();
        this.onEllipsoid = ellipsoid == null ? null : new EllipsoidReducer(reference, ellipsoid, this::motion);
        this.table = reference.catalog().pings();
    }

    /** The motion, with the user's navigation and the neighbouring files'. */
    public Motion motion() throws IOException {
        if (motion == null) {
            motion = reference.motion().get();
        }
        return motion;
    }

    /**
     * Fills {@code swath} with one row of the file's ping table.
     *
     * @return false when the ping cannot be placed; the swath's remarks then say why
     * @throws BadRecordException or {@link IndexOutOfBoundsException} for a record that cannot be used
     */
    public boolean place(int row, Swath swath) throws IOException {
        swath.clear();
        swath.time = table.time()[row] + reference.clockOffset();
        swath.number = table.number()[row];
        swath.head = table.head()[row];

        Rig rig = rig(row);
        chooser.read(row, rig, swath);
        swath.waterLevel = swath.ping.reduced ? Double.NaN : 0;
        boolean placed = swath.ping.form == Ping.Form.GRID ? placeOnGrid(swath) : placeFromVessel(rig, swath);
        if (!placed || !reduce(rig, swath)) {
            return false;
        }
        roundToMillimetres(swath.ping.depth, swath.ping.count);
        return true;
    }

    /** No sonar resolves less, and whole millimetres read the same in a feature, a text file and the index. */
    private static void roundToMillimetres(double[] depths, int count) {
        for (int i = 0; i < count; i++) {
            depths[i] = Math.rint(depths[i] * 1000) / 1000;
        }
    }

    private Rig rig(int row) {
        long key = (long) table.installation()[row] << 32 | Integer.toUnsignedLong(table.head()[row]);
        if (lastRig == null || key != lastRigKey) {
            lastRig = rigs.computeIfAbsent(key, first -> reference.rig(row));
            lastRigKey = key;
        }
        return lastRig;
    }

    private boolean placeFromVessel(Rig rig, Swath swath) throws IOException {
        Ping ping = swath.ping;
        if (!locate(swath) || !orient(swath)) {
            return false;
        }
        double sin = Math.sin(swath.heading);
        double cos = Math.cos(swath.heading);
        if (ping.form == Ping.Form.RANGES) {
            if (!leveller.level(
                    rig,
                    motion(),
                    swath,
                    pose.northSpeed * cos + pose.eastSpeed * sin,
                    pose.eastSpeed * cos - pose.northSpeed * sin)) {
                return false;
            }
        } else {
            shiftFinished(rig, swath);
        }
        swath.makeRoom();
        vesselFrame
                .at(swath.vesselLongitude, swath.vesselLatitude)
                .offset(ping, sin, cos, swath.longitude, swath.latitude);
        return true;
    }

    /** Moves finished soundings so that they count from the position that is used, with the user's draught. */
    private void shiftFinished(Rig rig, Swath swath) throws IOException {
        Ping ping = swath.ping;
        boolean fromOwnPosition =
                hasOwnPosition(ping) && reference.corrections().antenna() == null;
        LeverArm shift = fromOwnPosition ? LeverArm.ZERO : originFromFix(rig, this::motion, swath.time);
        for (int i = 0; (shift.forward() != 0 || shift.starboard() != 0) && i < ping.count; i++) {
            ping.along[i] += shift.forward();
            ping.across[i] += shift.starboard();
        }
        Installation logged = rig.logged();
        swath.transducerAcross = shift.starboard()
                + (rig.plausible()
                        ? rig.receiver().starboard() - logged.origin().starboard()
                        : 0);
        swath.transducerDepth = Double.isNaN(ping.transducerDepth) ? 0 : ping.transducerDepth;
        if (reference.corrections().hasDraught(swath.head)
                && !Double.isNaN(ping.transducerDepth + rig.draughtChange())) {
            swath.addedDraught = rig.draughtChange();
            swath.lower(swath.addedDraught);
        }
    }

    /** From the point to which the fixes refer to the one from which finished soundings count, in a level frame. */
    static LeverArm originFromFix(Rig rig, Georeference.MotionSource source, long time) throws IOException {
        LeverArm origin = rig.logged().origin();
        if (!rig.plausible()
                || !rig.logged().knows(Installation.Part.ANTENNA)
                || origin.minus(rig.antenna()).length() == 0) {
            return LeverArm.ZERO;
        }
        Motion motion = source.get();
        Rotation tilt = Vessel.tilt(motion.roll().secondsToNearest(time) <= Swath.FRESH ? motion : Motion.NONE, time);
        return tilt.apply(origin.minus(rig.antenna()));
    }

    private boolean hasOwnPosition(Ping ping) {
        return !Double.isNaN(ping.longitude)
                && !reference.replaced().position()
                && !(reference.replaced().fixesCorrected() && !reference.track().isEmpty());
    }

    private boolean locate(Swath swath) {
        if (hasOwnPosition(swath.ping)) {
            swath.vesselLongitude = swath.ping.longitude;
            swath.vesselLatitude = swath.ping.latitude;
            // The fixes still tell how far the vessel moves while the echoes return.
            if (swath.ping.form != Ping.Form.RANGES || !reference.track().locate(swath.time, pose)) {
                pose.northSpeed = 0;
                pose.eastSpeed = 0;
            }
            return true;
        }
        if (!reference.track().locate(swath.time, pose)) {
            return swath.refuse(reference.track().isEmpty() ? Remark.NO_FIXES : Remark.NO_FIX);
        }
        swath.vesselLongitude = pose.longitude[0];
        swath.vesselLatitude = pose.latitude[0];
        swath.deadReckoned = pose.deadReckoned;
        if (pose.held) {
            swath.remarks.add(Remark.HELD);
        }
        return true;
    }

    private boolean orient(Swath swath) throws IOException {
        if (Math.abs(swath.ping.heading) < 4 * Math.PI && !reference.replaced().heading()) {
            swath.heading = swath.ping.heading;
            return true;
        }
        Series heading = motion().heading();
        if (!heading.isEmpty()) {
            swath.heading = heading.angleAt(swath.time);
            return !swath.isBeyond(heading) || swath.refuse(Remark.NO_HEADING);
        }
        boolean moving = Math.hypot(pose.northSpeed, pose.eastSpeed) >= 0.1;
        swath.heading = moving ? Math.atan2(pose.eastSpeed, pose.northSpeed) : Double.NaN;
        if (swath.ping.count > 0) {
            swath.remarks.add(moving ? Remark.COURSE_FOR_HEADING : Remark.NO_HEADING);
        }
        return moving || swath.ping.count == 0;
    }

    private boolean placeOnGrid(Swath swath) {
        Projection grid = reference.grid();
        Ping ping = swath.ping;
        if (grid == null || grid.isGeographic()) {
            return swath.refuse(Remark.NO_GRID);
        }
        swath.makeRoom();
        int kept = 0;
        for (int i = 0; i < ping.count; i++) {
            // These points are in metres whatever the grid's unit.
            grid.inverse(ping.across[i] / grid.metresPerUnit(), ping.along[i] / grid.metresPerUnit(), lonLat);
            if (Double.isFinite(lonLat[0] + lonLat[1])) {
                swath.longitude[kept] = Longitudes.wrap(lonLat[0]);
                swath.latitude[kept] = lonLat[1];
                ping.depth[kept] = ping.depth[i];
                ping.keep(i, kept++);
            }
        }
        if (kept == 0 || kept < ping.count) {
            return swath.refuse(Remark.NO_GRID);
        }
        boolean located = reference.track().locate(swath.time, pose);
        swath.vesselLongitude = located ? pose.longitude[0] : swath.longitude[kept / 2];
        swath.vesselLatitude = located ? pose.latitude[0] : swath.latitude[kept / 2];
        swath.heading = ping.heading;
        swath.transducerAcross = Double.NaN;
        return true;
    }

    private boolean reduce(Rig rig, Swath swath) throws IOException {
        if (onEllipsoid != null && swath.ping.count > 0) {
            return onEllipsoid.reduce(rig, swath);
        }
        Tide tide = reference.tide();
        if (tide == null || swath.ping.count == 0) {
            return true;
        }
        if (swath.ping.reduced) {
            swath.remarks.add(Remark.TIDE_UNUSED);
            return true;
        }
        if (!tide.covers(swath.time)) {
            return swath.refuse(Remark.NO_TIDE);
        }
        if (tide.isDoubtful(swath.time)) {
            swath.remarks.add(Remark.STALE_TIDE);
        }
        swath.waterLevel = -tide.heights().at(swath.time);
        swath.lower(swath.waterLevel);
        return true;
    }
}
