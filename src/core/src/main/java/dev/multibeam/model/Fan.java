package dev.multibeam.model;

import java.util.Arrays;

/**
 * One ping's water column: a trace of echo levels for each beam. A decoder refills the same object for each ping, so it
 * belongs to one thread. Angles are radians and times two-way seconds.
 */
public final class Fan {
    /** Far more than any sonar gives in a ping; it bounds the memory that a damaged file can claim. */
    public static final int MOST_SAMPLES = 1 << 24;

    public static final int MOST_TRACES = 4096;

    public int count;

    /** From one sample to the next. */
    public double interval;

    /** At the transducer, m/s. */
    public double soundSpeed;

    /** As {@link Ping#rollCompensated}. */
    public boolean rollCompensated;

    /** As {@link Ping#pitchCompensated}. */
    public boolean pitchCompensated;

    /** As {@link Ping#attitudeFrozen}. */
    public boolean attitudeFrozen;

    /** Beam number, from 0. */
    public int[] beam = new int[0];

    /** Positive to starboard. */
    public float[] receiveAngle = new float[0];

    /** Positive forward. */
    public float[] transmitAngle = new float[0];

    /** How many intervals after the transmission the trace's first sample was taken. */
    public float[] firstSample = new float[0];

    /** When the sonar detected the seabed in this beam; NaN if it did not, or does not say. */
    public float[] bottomTime = new float[0];

    /** Where each trace starts in {@link #decibels}, and after those, where the last one ends. */
    public int[] start = new int[1];

    /** Finite, on the sonar's own scale. */
    public float[] decibels = new float[0];

    /** Empties the fan. A sound speed that is missing or impossible becomes 1500 m/s. */
    public void reset(double sampleInterval, double speed) {
        count = 0;
        interval = sampleInterval;
        soundSpeed = Cast.isPlausibleSpeed(speed) ? speed : 1500;
        rollCompensated = false;
        pitchCompensated = false;
        attitudeFrozen = false;
    }

    /** Whether another trace of so many samples stays within the limits. */
    public boolean hasRoom(int samples) {
        return count < MOST_TRACES && samples <= MOST_SAMPLES - start[count];
    }

    /** Appends a trace, for which there must be room, and returns where its samples go in {@link #decibels}. */
    public int add(int number, double receive, double transmit, double first, int samples, double bottom) {
        if (count == beam.length) {
            int capacity = Math.max(64, 2 * count);
            beam = Arrays.copyOf(beam, capacity);
            receiveAngle = Arrays.copyOf(receiveAngle, capacity);
            transmitAngle = Arrays.copyOf(transmitAngle, capacity);
            firstSample = Arrays.copyOf(firstSample, capacity);
            bottomTime = Arrays.copyOf(bottomTime, capacity);
            start = Arrays.copyOf(start, capacity + 1);
        }
        int at = start[count];
        if (at + samples > decibels.length) {
            decibels = Arrays.copyOf(decibels, Math.max(at + samples, at + at / 2));
        }
        beam[count] = number;
        receiveAngle[count] = (float) receive;
        transmitAngle[count] = (float) transmit;
        firstSample[count] = (float) first;
        bottomTime[count] = (float) bottom;
        start[++count] = at + samples;
        return at;
    }

    public int samples(int trace) {
        return start[trace + 1] - start[trace];
    }

    /** When a trace's sample, counted from 0, was taken. */
    public double time(int trace, double sample) {
        return (firstSample[trace] + sample) * interval;
    }

    /** How many of a trace's samples were taken before a time. */
    public int samplesBefore(int trace, double time) {
        return (int) Math.max(0, Math.min(samples(trace), Math.ceil(time / interval - firstSample[trace])));
    }
}
