package dev.multibeam.model;

import java.util.Arrays;

/**
 * One ping of one head, before it is placed on the Earth: a few values and one array per detection attribute. A
 * decoder refills the same object for each ping, so it belongs to one thread. Empty beams are left out.
 */
public final class Ping {
    /** A detection that counts. */
    public static final byte VALID = 0;
    /** A further valid detection in the same beam. It is a sounding, but grids leave it out. */
    public static final byte SECONDARY = 1;
    /** A detection that the sonar or its cleaning marked as bad. */
    public static final byte REJECTED = 2;

    /** Which arrays locate the detections. */
    public enum Form {
        /** {@link #travelTime} and the steering angles: motion and refraction are still to be applied. */
        RANGES,
        /** {@link #along}, {@link #across} and {@link #depth}: only heading and position are still to be applied. */
        LEVELLED,
        /** {@link #across} is the easting and {@link #along} the northing on the file's grid, with {@link #depth}. */
        GRID
    }

    /** What the receiver said of the fix behind {@link #levelHeight}. */
    public enum HeightFix {
        /** The file does not say. */
        UNKNOWN,
        /** An RTK fix, fixed or float, with a height above the ellipsoid. */
        RTK,
        /** A fix that is not RTK, so its height may be metres out. */
        COARSE,
        /** An RTK fix whose GGA gives no geoid separation, so the height may count from a geoid instead. */
        RTK_WITHOUT_SEPARATION,
        /** Both faults. */
        COARSE_WITHOUT_SEPARATION;

        public static HeightFix of(boolean rtk, boolean separation) {
            if (separation) {
                return rtk ? RTK : COARSE;
            }
            return rtk ? RTK_WITHOUT_SEPARATION : COARSE_WITHOUT_SEPARATION;
        }
    }

    public Form form = Form.RANGES;
    public int count;

    /** At transmit, where the ping's record gives it; else NaN. */
    public double heading;
    /** At the transducer, m/s; NaN when not given. */
    public double soundSpeed;
    /** Of the transmitter below the water level at transmit, heave included; NaN when not given. */
    public double transducerDepth;
    /** Where the ping's record gives the position that its detections refer to; else NaN. */
    public double longitude;
    /** As {@link #longitude}. */
    public double latitude;
    /** The depths are below a chart datum already, not below the water level. */
    public boolean reduced;
    /** Of the level from which the depths count, above the ellipsoid, where the ping's record gives it; else NaN. */
    public double levelHeight;

    public HeightFix heightFix = HeightFix.UNKNOWN;

    /** {@link #verticalUncertainty} and {@link #horizontalUncertainty} are filled. */
    public boolean hasUncertainty;

    /** They are totals, with the vessel's sensors and any tide in them, and not those of the detections alone. */
    public boolean uncertaintyIsTotal;

    /** {@link #rangeDeviations} is filled. */
    public boolean hasRangeDeviations;

    /** The {@link #rangeDeviation} that one step of {@link #quality} stands for; 0 if it means something else. */
    public float deviationPerQuality;

    /** The receive angles count from the vertical, so the vessel's roll is not to be applied. */
    public boolean rollCompensated;
    /** The transmit angles count from the vertical, so the vessel's pitch is not to be applied. */
    public boolean pitchCompensated;
    /** Ranges and angles are corrected for ray bending already. */
    public boolean refracted;
    /** The file has one attitude per ping, which is too coarse to follow while the echoes return. */
    public boolean attitudeFrozen;

    /** The vessel's sideways drift while the echoes return is to be left out, as the sonar's own soundings mostly do. */
    public boolean driftIgnored;

    /** The sonar traced its rays from its profile's speed at the transducer, and not from {@link #soundSpeed}. */
    public boolean probeIgnored;

    /** Beam number, from 0. */
    public int[] beam = new int[0];
    /** {@link #VALID}, {@link #SECONDARY} or {@link #REJECTED}. */
    public byte[] status = new byte[0];
    /** The format's own quality value. */
    public int[] quality = new int[0];
    /** dB; NaN when not given. */
    public float[] backscatter = new float[0];

    /** The sonar's own estimate in metres at 95% confidence; NaN where it gives none. See {@link #hasUncertainty}. */
    public float[] verticalUncertainty = new float[0];

    /** As {@link #verticalUncertainty}. */
    public float[] horizontalUncertainty = new float[0];

    /** See {@link #rangeDeviation}. */
    public float[] rangeDeviations = new float[0];

    /** Two-way, in seconds. */
    public float[] travelTime = new float[0];
    /** From the receive array's broadside, positive to its starboard. */
    public float[] receiveAngle = new float[0];
    /** From the transmit array's broadside, positive to its front. */
    public float[] transmitAngle = new float[0];
    /** Seconds from the ping's time to the transmission of this beam's sector. */
    public float[] transmitDelay = new float[0];
    /** Index into {@link Installation#transmitArrays}. */
    public byte[] transmitArray = new byte[0];

    /** Horizontally forward of the position fix. */
    public double[] along = new double[0];
    /** Horizontally to starboard of the position fix. */
    public double[] across = new double[0];
    /** Below the water level, unless {@link #reduced}. */
    public double[] depth = new double[0];

    /** Empties the ping and makes room for {@code capacity} detections. */
    public void reset(Form newForm, int capacity) {
        form = newForm;
        count = 0;
        heading = Double.NaN;
        soundSpeed = Double.NaN;
        transducerDepth = Double.NaN;
        longitude = Double.NaN;
        latitude = Double.NaN;
        reduced = false;
        levelHeight = Double.NaN;
        heightFix = HeightFix.UNKNOWN;
        hasUncertainty = false;
        uncertaintyIsTotal = false;
        hasRangeDeviations = false;
        deviationPerQuality = 0;
        rollCompensated = false;
        pitchCompensated = false;
        refracted = false;
        driftIgnored = false;
        probeIgnored = false;
        attitudeFrozen = false;
        if (capacity > beam.length) {
            beam = new int[capacity];
            status = new byte[capacity];
            quality = new int[capacity];
            backscatter = new float[capacity];
            verticalUncertainty = new float[capacity];
            horizontalUncertainty = new float[capacity];
            rangeDeviations = new float[capacity];
            travelTime = new float[capacity];
            receiveAngle = new float[capacity];
            transmitAngle = new float[capacity];
            transmitDelay = new float[capacity];
            transmitArray = new byte[capacity];
            along = new double[capacity];
            across = new double[capacity];
            depth = new double[capacity];
        }
    }

    /** Completes the detection whose location was just written at index {@link #count}. */
    public void commit(int beamNumber, byte detectionStatus, int detectionQuality, float decibels) {
        set(count++, beamNumber, detectionStatus, detectionQuality, decibels);
    }

    /** As {@link #commit}, for a loop that keeps its own count. */
    public void set(int i, int beamNumber, byte detectionStatus, int detectionQuality, float decibels) {
        beam[i] = beamNumber;
        status[i] = detectionStatus;
        quality[i] = detectionQuality;
        backscatter[i] = decibels;
    }

    /** Moves a detection's attributes to a lower index, as detections before it are dropped. */
    public void keep(int from, int to) {
        beam[to] = beam[from];
        status[to] = status[from];
        quality[to] = quality[from];
        backscatter[to] = backscatter[from];
        if (hasUncertainty) {
            verticalUncertainty[to] = verticalUncertainty[from];
            horizontalUncertainty[to] = horizontalUncertainty[from];
        }
        if (hasRangeDeviations) {
            rangeDeviations[to] = rangeDeviations[from];
        }
    }

    /** The sonar's own estimate of the standard deviation of a range, as a share of that range; 0 for none. */
    public float rangeDeviation(int i) {
        return hasRangeDeviations ? rangeDeviations[i] : deviationPerQuality * quality[i];
    }

    /** How many detections are not rejected. */
    public int validCount() {
        int valid = 0;
        for (int i = 0; i < count; i++) {
            valid += status[i] == REJECTED ? 0 : 1;
        }
        return valid;
    }

    /** Writes the next detection's location. Returns false for an empty beam or values that no sonar can measure. */
    public boolean range(float twoWaySeconds, float receive, float transmit, float delay, int array) {
        travelTime[count] = twoWaySeconds;
        receiveAngle[count] = receive;
        transmitAngle[count] = transmit;
        transmitDelay[count] = delay;
        transmitArray[count] = (byte) array;
        return isPossibleEcho(twoWaySeconds, receive) && Math.abs(transmit) < 1.6 && Math.abs(delay) < 10;
    }

    /** Whether a sonar can measure a travel time and a receive angle. False for NaN. */
    public static boolean isPossibleEcho(float twoWaySeconds, float receive) {
        return twoWaySeconds > 0 && twoWaySeconds < 100 && Math.abs(receive) < 3.2f;
    }

    /** Says of all detections that the first transmit array sent them, broadside and at the ping's time. */
    public void unsteered() {
        Arrays.fill(transmitAngle, 0, count, 0);
        Arrays.fill(transmitDelay, 0, count, 0);
        Arrays.fill(transmitArray, 0, count, (byte) 0);
    }

    /** As {@link #range}, for a {@link Form#LEVELLED} ping. */
    public boolean point(double forward, double starboard, double down) {
        along[count] = forward;
        across[count] = starboard;
        depth[count] = down;
        return isPossible(forward, starboard, down);
    }

    /** Whether a sonar can measure a point so many metres away. False for NaN. */
    public static boolean isPossible(double forward, double starboard, double down) {
        return Math.abs(forward) < 50_000 && Math.abs(starboard) < 50_000 && Math.abs(down) < 15_000;
    }
}
