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

    private final double[] transmitter = new double[STRIDE];
    private double[] knots = new double[0];
    private LeverArm facing = LeverArm.ZERO;
    private double sinTransmit;

    /** Seconds from the ping to its first and last echo. */
    private double firstEcho;

    private double lastEcho;
    private int intervals;
    private double knotsPerSecond;

    /** By beam, the sine of the receive angle. */
    private double[] sinReceive = new double[0];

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
            sinReceive = new double[ping.beam.length];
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
            double echo = ping.transmitDelay[i] + (double) ping.travelTime[i];
            first = echo < first ? echo : first;
            last = echo > last ? echo : last;
            sinReceive[i] = sin(ping.receiveAngle[i]);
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
        intervals = vessel.isFrozen()
                ? 1
                : (int) Math.max(1, Math.min(ping.count, Math.ceil((lastEcho - firstEcho) / KNOT_INTERVAL)));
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
        int i = from;
        do {
            // At the edge of what the arrays can steer to, the cones may meet only if they are given one apex.
            if (!solveBeam(ping, i, 1) && !solveBeam(ping, i, 0)) {
                ping.depth[i] = Double.NaN;
                down[i] = Double.NaN;
            }
            i++;
        } while (i < ping.count
                && ping.transmitDelay[i] == ping.transmitDelay[from]
                && ping.transmitAngle[i] == ping.transmitAngle[from]
                && ping.transmitArray[i] == ping.transmitArray[from]);
        return i;
    }

    /**
     * Finds the straight ray p from the point half way between the arrays. With t and r the arrays' axes, h the vector
     * from that point to the receiver, and e the length by which the way out exceeds the mean range R:
     *
     * <pre>(p + h)·t = (R + e) sinT     (p - h)·r = (R - e) sinR     p·h = R e     p² = R² + e² - h²</pre>
     *
     * <p>With p = a t + b r + c (t × r), the first three make a, b and e linear in c, and the last is a quadratic in c.
     *
     * @param apart 1, or 0 to take both cones' apexes as the point half way
     * @return false if the cones do not meet, or the range is too short to tell the arrays apart
     */
    private boolean solveBeam(Ping ping, int i, double apart) {
        double[] k = knots;
        double[] t = transmitter;
        double knot = (ping.transmitDelay[i] + (double) ping.travelTime[i] - firstEcho) * knotsPerSecond;
        int before = Math.min((int) knot, intervals - 1);
        double share = knot - before;
        int at = STRIDE * before;
        double hx = (k[at] + share * (k[at + 6] - k[at]) - t[0]) / 2;
        double hy = (k[at + 1] + share * (k[at + 7] - k[at + 1]) - t[1]) / 2;
        double hz = (k[at + 2] + share * (k[at + 8] - k[at + 2]) - t[2]) / 2;
        double rx = k[at + 3] + share * (k[at + 9] - k[at + 3]);
        double ry = k[at + 4] + share * (k[at + 10] - k[at + 4]);
        double rz = k[at + 5] + share * (k[at + 11] - k[at + 5]);
        double nx = t[4] * rz - t[5] * ry;
        double ny = t[5] * rx - t[3] * rz;
        double nz = t[3] * ry - t[4] * rx;
        double skew = t[3] * rx + t[4] * ry + t[5] * rz;
        double inverse = 1 / (1 - skew * skew);
        double range = ping.soundSpeed * ping.travelTime[i] / 2;
        double h2 = apart * (hx * hx + hy * hy + hz * hz);
        double ht = apart * (hx * t[3] + hy * t[4] + hz * t[5]);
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
        boolean behind = Math.abs(ping.receiveAngle[i]) > Math.PI / 2;
        boolean positive = (nx * facing.forward() + ny * facing.starboard() + nz * facing.down() < 0) == behind;
        double c = ((positive ? root : -root) - halfLinear) * (1 / square);
        double e = e0 + e1 * c;
        double a = a0 + a1 * e;
        double b = b0 + b1 * e;
        forward[i] = a * t[3] + b * rx + c * nx;
        starboard[i] = a * t[4] + b * ry + c * ny;
        down[i] = a * t[5] + b * rz + c * nz;
        ping.along[i] = t[0] + hx + forward[i];
        ping.across[i] = t[1] + hy + starboard[i];
        ping.depth[i] = t[2] + hz + down[i];
        return root >= 0 && 4 * h2 <= range * range;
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
