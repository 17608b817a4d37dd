package dev.multibeam.model;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A sound speed profile.
 *
 * @param time when it was measured, else when it was logged; {@link Times#UNKNOWN} if neither is known
 * @param longitude NaN when unknown, as {@code latitude}
 * @param depths strictly ascending, at least one
 * @param speeds m/s
 * @param usedFrom when the sonar began to use it, where a file says so; else {@code time}
 */
public record Cast(long time, double longitude, double latitude, float[] depths, float[] speeds, long usedFrom) {
    /** A cast that is in use from the time it was measured. */
    public Cast(long time, double longitude, double latitude, float[] depths, float[] speeds) {
        this(time, longitude, latitude, depths, speeds, time);
    }

    /** The same cast, in use from another time on. */
    public Cast inUseFrom(long start) {
        return new Cast(time, longitude, latitude, depths, speeds, start);
    }

    /** The same cast, {@code micros} later. */
    public Cast shifted(long micros) {
        return new Cast(
                time == Times.UNKNOWN ? time : time + micros,
                longitude,
                latitude,
                depths,
                speeds,
                usedFrom == Times.UNKNOWN ? usedFrom : usedFrom + micros);
    }

    /** Whether water can have this sound speed, in m/s. */
    public static boolean isPlausibleSpeed(double speed) {
        return speed >= 1300 && speed <= 1800;
    }

    /** Sorts samples by depth and drops repeated depths and impossible values. Empty when none is left. */
    public static Optional<Cast> of(long time, double longitude, double latitude, float[] depths, float[] speeds) {
        if (isInOrder(depths, speeds)) {
            return Optional.of(new Cast(time, longitude, latitude, depths.clone(), speeds.clone()));
        }
        NavigableMap<Float, Float> samples = new TreeMap<>();
        for (int i = 0; i < depths.length; i++) {
            if (isPossible(depths[i], speeds[i])) {
                // Adding zero turns -0 into 0, which the map would keep apart.
                samples.putIfAbsent(depths[i] + 0f, speeds[i]);
            }
        }
        Cast cast = new Cast(time, longitude, latitude, new float[samples.size()], new float[samples.size()]);
        int i = 0;
        for (Map.Entry<Float, Float> sample : samples.entrySet()) {
            cast.depths[i] = sample.getKey();
            cast.speeds[i++] = sample.getValue();
        }
        return samples.isEmpty() ? Optional.empty() : Optional.of(cast);
    }

    private static boolean isPossible(float depth, float speed) {
        return depth > -100 && depth <= 15_000 && isPlausibleSpeed(speed);
    }

    /** Whether there are samples, and nothing to sort or drop. */
    private static boolean isInOrder(float[] depths, float[] speeds) {
        for (int i = 0; i < depths.length; i++) {
            if (!isPossible(depths[i], speeds[i])
                    || (i > 0 && depths[i] <= depths[i - 1])
                    || Float.compare(depths[i], -0f) == 0) {
                return false;
            }
        }
        return depths.length > 0 && depths.length == speeds.length;
    }

    public float maxDepth() {
        return depths[depths.length - 1];
    }

    /** Whether another has the same time and samples, as when a profile is logged again. */
    public boolean isSameProfile(Cast other) {
        return time == other.time && Arrays.equals(depths, other.depths) && Arrays.equals(speeds, other.speeds);
    }
}
