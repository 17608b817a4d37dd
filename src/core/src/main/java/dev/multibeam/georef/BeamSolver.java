package dev.multibeam.georef;

import dev.multibeam.model.LeverArm;
import dev.multibeam.model.Ping;
import org.jspecify.annotations.Nullable;

/**
 * Turns travel times and steering angles into levelled soundings. Each beam is where the transmit array's cone, at the
 * moment its sector was sent, meets the receive array's cone at the moment the echo came back. Belongs to one thread.
 *
 * <p>It works in a level frame that points along the heading at the ping's time, with its origin on the water level
 * at that time's position fix.
 */
final class BeamSolver {
    /** The receiver's pose is computed this often, in seconds, and interpolated in between. */
    private static final double KNOT_INTERVAL = 0.01;

    /** Per knot or sector: the array's position, then its axis. */
    private static final int STRIDE = 6;

    /** The largest float within 90°. */
    private static final float RIGHT_ANGLE = Math.nextDown((float) (Math.PI / 2));

    private final double[] transmitter = new double[STRIDE];
    private final double[] interval = new double[2 * STRIDE];
    private double[] knots = new double[0];
    private LeverArm facing = LeverArm.ZERO;
    private double sinTransmit;

    /** Seconds from the ping to its first and last echo. */
    private double firstEcho;

    private double lastEcho;
    private int intervals;
    private double knotsPerSecond;

    /** Whether the receive array turns while the echoes return. */
    private boolean turning;
    /** By beam, the receive angle and its sine. Most sonars keep their angles from ping to ping. */
    private float[] receiveAngle = new float[0];

    private double[] sinReceive = new double[0];
    /** By beam. Converting a float within the loop over beams would make each beam wait for the one before. */
    private double[] travelTime = new double[0];

    /** By beam, the straight ray from the point half way between the arrays to the sounding. */
    private double[] forward = new double[0];

    private double[] starboard = new double[0];
    private double[] down = new double[0];

    /**
     * Fills the ping's along, across and depth, and drops the beams whose cones do not meet.
     *
     * @param rays null for straight rays
     * @return false if a beam that was not rejected has been dropped
     */
    boolean solve(Vessel vessel, Ping ping, @Nullable RayTable rays) {
        if (ping.count == 0) {
            return true;
        }
        if (sinReceive.length < ping.count) {
            receiveAngle = new float[ping.beam.length];
            sinReceive = new double[ping.beam.length];
            travelTime = new double[ping.beam.length];
            forward = new double[ping.beam.length];
            starboard = new double[ping.beam.length];
            down = new double[ping.beam.length];
        }
        prepare(ping);
        layKnots(vessel, ping);
        facing = vessel.attitude(0, true, true).apply(vessel.rig().facing());
        for (int i = 0; i < ping.count; ) {
            aimTransmitter(vessel, ping, i);
            i = solveSector(ping, i);
        }
        if (rays != null) {
            rays.bend(ping, forward, starboard, down);
        }
        return dropMisses(ping);
    }

    private void prepare(Ping ping) {
        double first = Double.POSITIVE_INFINITY;
        double last = 0;
        for (int i = 0; i < ping.count; i++) {
            travelTime[i] = ping.travelTime[i];
            double echo = ping.transmitDelay[i] + travelTime[i];
            first = echo < first ? echo : first;
            last = echo > last ? echo : last;
            if (receiveAngle[i] != ping.receiveAngle[i]) {
                receiveAngle[i] = ping.receiveAngle[i];
                sinReceive[i] = sin(receiveAngle[i]);
            }
        }
        firstEcho = first;
        lastEcho = last;
    }

    /** The Taylor series is good to 1e-11 within 90°, and takes a fraction of the time of {@link Math#sin}. */
    static double sin(double x) {
        double x2 = x * x;
        double tail =
                1 / 362_880.0 + x2 * (-1 / 39_916_800.0 + x2 * (1 / 6_227_020_800.0 + x2 * (-1 / 1_307_674_368_000.0)));
        return x2 > Math.PI * Math.PI / 4
                ? Math.sin(x)
                : x + x * x2 * (-1 / 6.0 + x2 * (1 / 120.0 + x2 * (-1 / 5040.0 + x2 * tail)));
    }

    private void layKnots(Vessel vessel, Ping ping) {
        // With a frozen attitude the receiver moves in a straight line.
        turning = !vessel.isFrozen();
        intervals = turning
                ? (int) Math.max(1, Math.min(ping.count, Math.ceil((lastEcho - firstEcho) / KNOT_INTERVAL)))
                : 1;
        double step = Math.max(lastEcho - firstEcho, 1e-6) / intervals;
        knotsPerSecond = 1 / step;
        if (knots.length < STRIDE * (intervals + 1)) {
            knots = new double[STRIDE * (intervals + 1)];
        }
        for (int k = 0; k <= intervals; k++) {
            double seconds = firstEcho + k * step;
            Rotation attitude = vessel.attitude(seconds, true, true);
            Rotation steering = ping.rollCompensated ? vessel.attitude(seconds, false, true) : attitude;
            store(
                    vessel.position(vessel.rig().receiver(), attitude, seconds),
                    steering.apply(vessel.rig().receiveAxis()),
                    knots,
                    STRIDE * k);
        }
    }

    private void aimTransmitter(Vessel vessel, Ping ping, int i) {
        double delay = ping.transmitDelay[i];
        Rotation attitude = vessel.attitude(delay, true, true);
        Rotation steering = ping.pitchCompensated ? vessel.attitude(delay, true, false) : attitude;
        store(
                vessel.position(vessel.rig().transmitter(ping.transmitArray[i]), attitude, delay),
                steering.apply(vessel.rig().transmitAxis()),
                transmitter,
                0);
        sinTransmit = sin(ping.transmitAngle[i]);
    }

    private static void store(LeverArm position, LeverArm axis, double[] into, int at) {
        into[at] = position.forward();
        into[at + 1] = position.starboard();
        into[at + 2] = position.down();
        into[at + 3] = axis.forward();
        into[at + 4] = axis.starboard();
        into[at + 5] = axis.down();
    }

    /** Solves beam {@code from} and those after it that were sent with it. Returns the index of the next. */
    private int solveSector(Ping ping, int from) {
        int end = from + 1;
        while (end < ping.count
                && ping.transmitDelay[end] == ping.transmitDelay[from]
                && ping.transmitAngle[end] == ping.transmitAngle[from]
                && ping.transmitArray[end] == ping.transmitArray[from]) {
            end++;
        }
        for (int i = from; i < end; ) {
            int next = solveRun(ping, i, end, 1);
            if (Double.isNaN(ping.depth[next - 1])) {
                // At the edge of what the arrays can steer to, the cones may meet only if they are given one apex.
                solveRun(ping, next - 1, next, 0);
            }
            i = next;
        }
        return end;
    }

    /**
     * Solves beam {@code from} and those after it whose echoes return between the same two knots. It stops after a beam
     * whose cones do not meet or whose range is too short to tell the arrays apart, and gives that a depth of NaN.
     *
     * <p>It finds the straight ray p from the point half way between the arrays. With t and r the arrays' axes, h the vector
     * from that point to the receiver, and e the length by which the way out exceeds the mean range R:
     *
     * <pre>(p + h)·t = (R + e) sinT     (p - h)·r = (R - e) sinR     p·h = R e     p² = R² + e² - h²</pre>
     *
     * <p>With p = a t + b r + c (t × r), the first three make a, b and e linear in c, and the last is a quadratic in c.
     *
     * @param apart 1, or 0 to take both cones' apexes as the point half way
     * @return the index of the next beam
     */
    private int solveRun(Ping ping, int from, int end, double apart) {
        double firstKnot = (ping.transmitDelay[from] - firstEcho) * knotsPerSecond;
        int before = Math.min((int) (firstKnot + ping.travelTime[from] * knotsPerSecond), intervals - 1);
        double[] k = interval(before);
        double[] t = transmitter;
        double tx = t[3];
        double ty = t[4];
        double tz = t[5];
        double downwards = downwards(k);
        double rx = 0;
        double ry = 0;
        double rz = 0;
        double nx = 0;
        double ny = 0;
        double nz = 0;
        double skew = 0;
        double inverse = 0;
        for (int i = from; i < end; i++) {
            double share = travelTime[i] * knotsPerSecond + (firstKnot - before);
            if (Math.abs(share - 0.5) > 0.5001 && i > from) {
                return i;
            }
            double hx = k[0] + share * k[6];
            double hy = k[1] + share * k[7];
            double hz = k[2] + share * k[8];
            if (turning || i == from) {
                rx = k[3] + share * k[9];
                ry = k[4] + share * k[10];
                rz = k[5] + share * k[11];
                nx = ty * rz - tz * ry;
                ny = tz * rx - tx * rz;
                nz = tx * ry - ty * rx;
                skew = tx * rx + ty * ry + tz * rz;
                inverse = 1 / (1 - skew * skew);
            }
            double range = ping.soundSpeed / 2 * travelTime[i];
            double h2 = apart * (hx * hx + hy * hy + hz * hz);
            double ht = apart * (hx * tx + hy * ty + hz * tz);
            double hr = apart * (hx * rx + hy * ry + hz * rz);
            double hn = apart * (hx * nx + hy * ny + hz * nz);

            // p·t and p·r where e is 0. Then a = a0 + a1 e, b = b0 + b1 e, and e = e0 + e1 c.
            double pt = range * sinTransmit - ht;
            double pr = range * sinReceive[i] + hr;
            double a0 = (pt - skew * pr) * inverse;
            double b0 = (pr - skew * pt) * inverse;
            double a1 = (sinTransmit + skew * sinReceive[i]) * inverse;
            double b1 = -(sinReceive[i] + skew * sinTransmit) * inverse;
            double perRange = 1 / (range - a1 * ht - b1 * hr);
            double e0 = (a0 * ht + b0 * hr) * perRange;
            double e1 = hn * perRange;

            // The last equation is (1 - skew²) c² + q2 e² + 2 q1 e + q0 = 0.
            double q0 = a0 * pt + b0 * pr + (h2 - range * range);
            double q1 = a0 * sinTransmit - b0 * sinReceive[i];
            double q2 = a1 * sinTransmit - b1 * sinReceive[i] - 1;
            double square = 1 - skew * skew + q2 * e1 * e1;
            double halfLinear = e1 * (q1 + q2 * e0);
            double root = Math.sqrt(halfLinear * halfLinear - square * (q0 + e0 * (2 * q1 + q2 * e0)));

            // Beyond 90° a curved array's beam lies behind its face.
            double side = Math.abs(ping.receiveAngle[i]) > RIGHT_ANGLE ? -downwards : downwards;
            double c = (side * root - halfLinear) / square;
            double a = a0 + a1 * (e0 + e1 * c);
            double b = b0 + b1 * (e0 + e1 * c);

            forward[i] = a * tx + b * rx + c * nx;
            ping.along[i] = t[0] + hx + forward[i];
            starboard[i] = a * ty + b * ry + c * ny;
            ping.across[i] = t[1] + hy + starboard[i];
            down[i] = a * tz + b * rz + c * nz;
            ping.depth[i] = t[2] + hz + down[i];
            if (!(root >= 0 && 4 * h2 <= range * range)) {
                ping.depth[i] = Double.NaN;
                return i + 1;
            }
        }
        return end;
    }

    /** 1 if t × r points to the side that the receiver faces, else -1. {@code k} is as {@link #interval} gives it. */
    private double downwards(double[] k) {
        double[] t = transmitter;
        return Math.copySign(
                1,
                (t[4] * k[5] - t[5] * k[4]) * facing.forward()
                        + (t[5] * k[3] - t[3] * k[5]) * facing.starboard()
                        + (t[3] * k[4] - t[4] * k[3]) * facing.down());
    }

    /** The h and r of {@link #solveRun} at a knot, and then by how much they change until the next. */
    private double[] interval(int knot) {
        for (int j = 0, at = STRIDE * knot; j < STRIDE; j++, at++) {
            interval[j] = j < 3 ? (knots[at] - transmitter[j]) / 2 : knots[at];
            interval[STRIDE + j] = (knots[at + STRIDE] - knots[at]) * (j < 3 ? 0.5 : 1);
        }
        return interval;
    }

    private static boolean dropMisses(Ping ping) {
        boolean whole = true;
        int kept = 0;
        for (int i = 0; i < ping.count; i++) {
            if (Ping.isPossible(ping.along[i], ping.across[i], ping.depth[i])) {
                if (kept < i) {
                    ping.along[kept] = ping.along[i];
                    ping.across[kept] = ping.across[i];
                    ping.depth[kept] = ping.depth[i];
                    ping.keep(i, kept);
                }
                kept++;
            } else {
                whole &= ping.status[i] == Ping.REJECTED;
            }
        }
        ping.count = kept;
        return whole;
    }
}
