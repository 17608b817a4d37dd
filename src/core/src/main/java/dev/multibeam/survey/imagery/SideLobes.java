package dev.multibeam.survey.imagery;

import dev.multibeam.georef.PlacedFan;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Fan;
import dev.multibeam.model.Ping;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how far a fan is clear of the seabed. Once the pulse has reached the nearest point of the seabed, that echo
 * leaks into every beam through its side lobes, and hides or mimics what is in the water.
 */
public final class SideLobes {
    /** The share of the shortest range to the seabed that is left out too, for the rise of its echo. */
    private static final double MARGIN = 0.05;

    /** A sonar may detect a mast or a fish in this many neighbouring beams without their counting as seabed. */
    private static final int STRAY_BEAMS = 4;

    /** dB above a beam's mean level from which its loudest sample may be the seabed. */
    private static final double LEAST_SEABED = 10;

    private SideLobes() {}

    /**
     * The two-way time before which all samples are clear; infinite when the seabed is out of range. The seabed is where
     * the fan's own detections say, or else the ping's soundings, or else the loudest samples.
     */
    public static double clearTime(PlacedFan placed, @Nullable Swath soundings) {
        Fan fan = placed.fan;
        double[] times = IntStream.range(0, fan.count)
                .mapToDouble(trace -> fan.bottomTime[trace])
                .filter(time -> time > 0)
                .toArray();
        if (times.length == 0 && soundings != null && placed.locatesTransducer() && FanReader.sharesFrame(soundings)) {
            times = IntStream.range(0, soundings.ping.count)
                    .filter(i -> soundings.ping.status[i] == Ping.VALID)
                    .mapToDouble(i -> placed.timeTo(soundings, i))
                    .toArray();
        }
        double nearest = times.length > 0
                ? nearest(times, STRAY_BEAMS)
                : nearest(
                        IntStream.range(0, fan.count)
                                .mapToDouble(trace -> loudest(fan, trace))
                                .toArray(),
                        Math.max(STRAY_BEAMS, fan.count / 8));
        return (1 - MARGIN) * nearest - 2 * fan.interval;
    }

    /** The least of the medians over each beam and {@code reach} beams on either side. */
    private static double nearest(double[] times, int reach) {
        int width = Math.min(times.length, 2 * reach + 1);
        double nearest = Double.POSITIVE_INFINITY;
        for (int from = 0; width > 0 && from + width <= times.length; from += Math.max(1, reach / 4)) {
            double[] window = Arrays.copyOfRange(times, from, from + width);
            Arrays.sort(window);
            nearest = Math.min(nearest, window[(width - 1) / 2]);
        }
        return nearest;
    }

    private static double loudest(Fan fan, int trace) {
        // The first samples ring with the transmission.
        int from = fan.start[trace] + fan.samples(trace) / 25;
        int best = from;
        double sum = 0;
        for (int i = from; i < fan.start[trace + 1]; i++) {
            best = fan.decibels[i] > fan.decibels[best] ? i : best;
            sum += fan.decibels[i];
        }
        return from < fan.start[trace + 1] && fan.decibels[best] - sum / (fan.start[trace + 1] - from) >= LEAST_SEABED
                ? fan.time(trace, best - fan.start[trace])
                : Double.POSITIVE_INFINITY;
    }
}
