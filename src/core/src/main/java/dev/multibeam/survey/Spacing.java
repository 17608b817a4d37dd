package dev.multibeam.survey;

import dev.multibeam.georef.LocalFrame;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Times;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Estimates how far apart a file's soundings lie, across and along the track, from a sample of its pings. */
final class Spacing {
    private static final int SAMPLED_PINGS = 64;
    /** The share of gaps that a cell should span. The widest are shadows and stray soundings. */
    private static final double SHARE = 0.98;

    private final int stride;
    private final DoubleStream.Builder across = DoubleStream.builder();
    private final DoubleStream.Builder along = DoubleStream.builder();
    private final LocalFrame frame = new LocalFrame();
    /** North and east of the frame's origin by beam, for the sampled ping that waits for its head's next one. */
    private final Map<Integer, double[]> waiting = new HashMap<>();

    private int waitingHead;
    private long waitingTime;
    private int nextRow;

    Spacing(int rows) {
        // Odd, so that both heads or swaths of a sonar that alternates them are sampled.
        stride = rows / SAMPLED_PINGS | 1;
    }

    void add(int row, Swath swath) {
        if (!waiting.isEmpty() && swath.head == waitingHead) {
            if (Math.abs(swath.time - waitingTime) < 60 * Times.SECOND) {
                measureAlong(swath);
            }
            waiting.clear();
        }
        if (row >= nextRow && (waiting.isEmpty() || row >= nextRow + 4)) {
            nextRow = row + stride;
            measureAcross(swath);
        }
    }

    private void measureAcross(Swath swath) {
        frame.at(swath.vesselLongitude, swath.vesselLatitude);
        waiting.clear();
        waitingHead = swath.head;
        waitingTime = swath.time;
        for (int i = 0; i < swath.ping.count; i++) {
            if (swath.ping.status[i] == Ping.VALID) {
                double[] previous = waiting.get(swath.ping.beam[i] - 1);
                double[] point = local(swath, i);
                waiting.put(swath.ping.beam[i], point);
                if (previous != null) {
                    across.add(Math.hypot(point[0] - previous[0], point[1] - previous[1]));
                }
            }
        }
    }

    /** Only the forward part counts: a beam that roll has swung sideways still lands on the swath's line. */
    private void measureAlong(Swath swath) {
        double sin = Math.sin(swath.heading);
        double cos = Math.cos(swath.heading);
        for (int i = 0; i < swath.ping.count; i += 4) {
            double[] before = waiting.get(swath.ping.beam[i]);
            if (before != null && swath.ping.status[i] == Ping.VALID && Double.isFinite(sin)) {
                double[] point = local(swath, i);
                along.add(Math.abs((point[0] - before[0]) * cos + (point[1] - before[1]) * sin));
            }
        }
    }

    private double[] local(Swath swath, int i) {
        return new double[] {
            frame.northTo(swath.longitude[i], swath.latitude[i]), frame.eastTo(swath.longitude[i], swath.latitude[i])
        };
    }

    /** The diagonal of the wide gaps, since a swath may cross the cells at any angle; 0 when unknown. */
    double metres() {
        return Math.hypot(wide(across), wide(along));
    }

    private static double wide(DoubleStream.Builder gaps) {
        double[] sorted = gaps.build().toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[(int) (SHARE * (sorted.length - 1))];
    }
}
