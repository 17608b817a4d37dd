package dev.multibeam.model;

import java.util.List;

/**
 * How one sonar head and its sensors sit on the vessel.
 *
 * @param transmitArrays centres of the transmit arrays in the transmitter's own frame; at least one
 * @param receiveArray centre of the receive array in the receiver's own frame
 * @param antenna the point to which the fixes refer
 * @param heavePoint the point at which the heave holds
 * @param waterline how far the water level lies below the reference point, at rest
 * @param probeStartsProfile the sonar puts the sound speed at the transducer in the place of its own profile's value there
 */
public record Installation(
        Mount transmitter,
        Mount receiver,
        List<LeverArm> transmitArrays,
        LeverArm receiveArray,
        LeverArm antenna,
        LeverArm heavePoint,
        double waterline,
        boolean probeStartsProfile) {

    /** Everything at one point on the water level: what is assumed of a file that says nothing. */
    public static final Installation UNKNOWN = of(Mount.ORIGIN, Mount.ORIGIN, LeverArm.ZERO, 0);

    /** A head with one array in each transducer, and heave given at the reference point. */
    public static Installation of(Mount transmitter, Mount receiver, LeverArm antenna, double waterline) {
        return new Installation(
                transmitter, receiver, List.of(LeverArm.ZERO), LeverArm.ZERO, antenna, LeverArm.ZERO, waterline, false);
    }
}
