package dev.multibeam.model;

import java.util.Arrays;

/**
 * One ping's samples of the seabed's echo, and which of them belong to each beam. Beams may share samples, as they do
 * those of a side scan. A decoder refills the same object for each ping, so it belongs to one thread.
 */
public final class SeabedImage {
    /** Linear, each beam's from near to far; NaN where there is none. */
    public float[] intensity = new float[0];

    /** Samples in a metre of range. */
    public double samplesPerMetre;

    /** Ranges are horizontal, and a beam's anchor is the sample under the transducer instead of its detection. */
    public boolean groundRange;

    private int used;
    private int beams;
    private int[] from = new int[0];
    private int[] to = new int[0];
    private double[] anchor = new double[0];

    public void clear() {
        Arrays.fill(to, 0, beams, 0);
        used = 0;
        beams = 0;
        groundRange = false;
    }

    /** Makes room for samples and returns where they go in {@link #intensity}. */
    public int reserve(int samples) {
        if (used + samples > intensity.length) {
            intensity = Arrays.copyOf(intensity, Math.max(used + samples, 2 * used));
        }
        used += samples;
        return used - samples;
    }

    /**
     * Gives a beam its samples, unless it has some already or its detection lies outside them.
     *
     * @param first index into {@link #intensity}
     * @param detection the sample at which the seabed was detected, counted from the first
     */
    public void assign(int beam, int first, int samples, double detection) {
        if (has(beam) || !(samples > 0 && detection >= -1 && detection <= samples)) {
            return;
        }
        if (beam >= to.length) {
            int capacity = Math.max(beam + 1, 2 * to.length);
            from = Arrays.copyOf(from, capacity);
            to = Arrays.copyOf(to, capacity);
            anchor = Arrays.copyOf(anchor, capacity);
        }
        from[beam] = first;
        to[beam] = first + samples;
        anchor[beam] = first + detection;
        beams = Math.max(beams, beam + 1);
    }

    public boolean has(int beam) {
        return beam < beams && to[beam] > 0;
    }

    /**
     * The mean of a beam's samples between two ranges, and of one more on either side, since a pulse is longer than a
     * sample. The nearest sample stands in for ranges that the beam's do not reach. NaN when there is none.
     *
     * @param near metres beyond the beam's anchor, as {@code far}
     */
    public double mean(int beam, double near, double far) {
        int last = to[beam] - 1;
        double first = anchor[beam] + near * samplesPerMetre - 0.5;
        if (groundRange && first > last) {
            return Double.NaN;
        }
        int end = Math.max(from[beam], Math.min(last, (int) (anchor[beam] + far * samplesPerMetre + 1.5)));
        double sum = 0;
        int count = 0;
        for (int i = Math.max(from[beam], Math.min(last, (int) first)); i <= end; i++) {
            if (intensity[i] >= 0) {
                sum += intensity[i];
                count++;
            }
        }
        return sum / count;
    }
}
