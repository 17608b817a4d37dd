package dev.multibeam.survey.index;

import dev.multibeam.georef.LocalFrame;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Times;
import java.util.Arrays;

/** Estimates how far apart a file's soundings lie, across and along the track, from a sample of its pings. */
final class Spacing {
    private static final int SAMPLED_PINGS = 32;

    /** The share of gaps that a cell should span. The widest are shadows and stray soundings. */
    private static final double SHARE = 0.98;

    /** A gap is counted under its float's exponent and first five bits, which tell it to 3%. */
    private static final int BIN_SHIFT = 18;

    private static final int FIRST_BIN = Float.floatToRawIntBits(0x1p-10f) >> BIN_SHIFT;
    private static final int BINS = (Float.floatToRawIntBits(0x1p14f) >> BIN_SHIFT) - FIRST_BIN;

    private final int stride;
    private final int[] across = new int[BINS];
    private final int[] along = new int[BINS];
    private final LocalFrame frame = new LocalFrame();

    /** The sampled ping that waits for its head's next one: its valid beams, north and east of the frame's origin. */
    private int[] beams = new int[0];

    private double[] north = new double[0];
    private double[] east = new double[0];
    private int waiting;
    private int waitingHead;
    private long waitingTime;
    private int nextRow;

    Spacing(int rows) {
        // Odd, so that both heads or swaths of a sonar that alternates them are sampled.
        stride = rows / SAMPLED_PINGS | 1;
    }

    /** Whether {@link #add} would do anything with a ping. */
    boolean wants(int row, int head) {
        return row >= nextRow || (waiting > 0 && head == waitingHead);
    }

    void add(int row, Swath swath) {
        if (waiting > 0 && swath.head == waitingHead) {
            if (Math.abs(swath.time - waitingTime) < 60 * Times.SECOND && Double.isFinite(swath.heading)) {
                measureAlong(swath);
            }
            waiting = 0;
        }
        if (row >= nextRow && (waiting == 0 || row >= nextRow + 4)) {
            nextRow = row + stride;
            measureAcross(swath);
        }
    }

    private void measureAcross(Swath swath) {
        Ping ping = swath.ping;
        if (beams.length < ping.count) {
            beams = new int[ping.count];
            north = new double[ping.count];
            east = new double[ping.count];
        }
        frame.at(swath.vesselLongitude, swath.vesselLatitude);
        waiting = 0;
        waitingHead = swath.head;
        waitingTime = swath.time;
        for (int i = 0; i < ping.count; i++) {
            if (ping.status[i] == Ping.VALID) {
                int at = waiting++;
                beams[at] = ping.beam[i];
                north[at] = frame.northTo(swath.longitude[i], swath.latitude[i]);
                east[at] = frame.eastTo(swath.longitude[i], swath.latitude[i]);
                if (at > 0 && beams[at - 1] == beams[at] - 1) {
                    double dn = north[at] - north[at - 1];
                    double de = east[at] - east[at - 1];
                    count(across, Math.sqrt(dn * dn + de * de));
                }
            }
        }
    }

    /** Only the forward part counts: a beam that roll has swung sideways still lands on the swath's line. */
    private void measureAlong(Swath swath) {
        double sin = Math.sin(swath.heading);
        double cos = Math.cos(swath.heading);
        for (int i = 0; i < swath.ping.count; i += 4) {
            int before = Arrays.binarySearch(beams, 0, waiting, swath.ping.beam[i]);
            if (before >= 0 && swath.ping.status[i] == Ping.VALID) {
                double dn = frame.northTo(swath.longitude[i], swath.latitude[i]) - north[before];
                double de = frame.eastTo(swath.longitude[i], swath.latitude[i]) - east[before];
                count(along, Math.abs(dn * cos + de * sin));
            }
        }
    }

    private static void count(int[] histogram, double gap) {
        histogram[Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits((float) gap) >> BIN_SHIFT) - FIRST_BIN))]++;
    }

    /** The diagonal of the wide gaps, since a swath may cross the cells at any angle; 0 when unknown. */
    double metres() {
        return Math.hypot(gap(across, SHARE), gap(along, SHARE));
    }

    /** The side of a square of the area that most soundings have to themselves; 0 when unknown. */
    double typicalMetres() {
        double sideways = gap(across, 0.5);
        // The pings of a vessel at rest all cover the same place.
        return Math.sqrt(sideways * Math.max(gap(along, 0.5), sideways / 4));
    }

    /** The gap that a share of them stay within. */
    private static double gap(int[] histogram, double share) {
        double left = share * Arrays.stream(histogram).sum();
        int bins = 0;
        while (left > 0) {
            left -= histogram[bins++];
        }
        return bins <= 1 ? 0 : Float.intBitsToFloat((FIRST_BIN + bins) << BIN_SHIFT);
    }
}
