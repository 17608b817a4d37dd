package dev.multibeam.georef;

import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.model.Installation;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ping as the sonar's finished soundings or as raw ranges. Ranges are taken where the user's corrections call
 * for them and all that they need is known; otherwise the finished soundings stay, with a remark. Belongs to one thread.
 */
final class PingChooser {
    /** Seconds of missing attitude for which the sonar's own soundings are better than recomputed ones. */
    private static final double RECOMPUTABLE = 0.2;

    private final Georeference reference;
    private final Format.PingDecoder decoder;
    private final Georeference.MotionSource motion;

    PingChooser(Georeference reference, Format.PingDecoder decoder, Georeference.MotionSource motion) {
        this.reference = reference;
        this.decoder = decoder;
        this.motion = motion;
    }

    /** Fills the swath's ping. Its time and head must be set. */
    void read(int row, Rig rig, Swath swath) throws IOException {
        PingTable table = reference.catalog().pings();
        Ping ping = swath.ping;
        boolean needsRanges = needsRanges(swath.head);
        if (!needsRanges && reference.corrections().antenna() == null) {
            decoder.read(table, row, false, ping);
            if (ping.form == Ping.Form.RANGES || canShift(rig, swath)) {
                return;
            }
        }
        decoder.read(table, row, true, ping);
        Remark obstacle = ping.form == Ping.Form.RANGES ? obstacle(row, rig, swath) : Remark.NO_RANGES;
        if (obstacle == null) {
            return;
        }
        if (ping.form == Ping.Form.RANGES) {
            decoder.read(table, row, false, ping);
        }
        if (ping.form != Ping.Form.RANGES && ping.count > 0 && (needsRanges || !canShift(rig, swath))) {
            swath.remarks.add(obstacle);
        }
    }

    /** Whether the settings change the direction or the path of a head's beams. */
    private boolean needsRanges(int head) {
        Georeference.Replaced replaced = reference.replaced();
        return reference.profiles().origin() != Profiles.Origin.DEFAULT
                || reference.corrections().movesHead(head)
                || replaced.attitude()
                || replaced.heave()
                || replaced.vehicleDepth();
    }

    /** Whether the user's draught and antenna can be applied by moving finished soundings, which takes the file's own. */
    private boolean canShift(Rig rig, Swath swath) {
        Corrections corrections = reference.corrections();
        boolean levelled = swath.ping.form == Ping.Form.LEVELLED;
        return (!corrections.hasDraught(swath.head)
                        || (levelled && !Double.isNaN(swath.ping.transducerDepth + rig.draughtChange())))
                && (corrections.antenna() == null || (levelled && rig.logged().knows(Installation.Part.ANTENNA)));
    }

    /** Why the ranges just read must not replace finished soundings; null if they may. */
    private @Nullable Remark obstacle(int row, Rig rig, Swath swath) throws IOException {
        if (!rig.plausible()) {
            return Remark.KEPT_FOR_INSTALLATION;
        }
        if (!hasAttitudeThroughout(motion.get(), swath.time, swath.ping)) {
            return Remark.KEPT_FOR_ATTITUDE;
        }
        if (reference.alwaysRecompute()) {
            return null;
        }
        SelfCheck.Result check = reference.check(row);
        if (check == null && !rig.logged().unknown().isEmpty()) {
            return Remark.KEPT_FOR_INSTALLATION;
        }
        if (check != null && check.verdict() == SelfCheck.Verdict.DISAGREES) {
            return Remark.KEPT_FOR_CHECK;
        }
        boolean straightWillDo = check != null && check.verdict() == SelfCheck.Verdict.AGREES;
        Profiles profiles = reference.profiles();
        return profiles.casts().isEmpty() && profiles.origin() != Profiles.Origin.USER && !straightWillDo
                ? Remark.KEPT_FOR_PROFILE
                : null;
    }

    /** Whether there is attitude for a ping's transmission and for its last echo. */
    static boolean hasAttitudeThroughout(Motion motion, long time, Ping ranges) {
        float longest = 0;
        for (int i = 0; i < ranges.count; i++) {
            longest = ranges.travelTime[i] > longest ? ranges.travelTime[i] : longest;
        }
        return Math.max(
                        motion.roll().secondsToNearest(time),
                        motion.roll().secondsToNearest(time + Times.micros(longest)))
                <= RECOMPUTABLE;
    }
}
