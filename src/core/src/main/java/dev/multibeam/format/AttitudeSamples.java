package dev.multibeam.format;

import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
import java.util.Arrays;

/** Gathers the samples of a motion sensor, whose quantities then share one array of times. Belongs to one thread. */
public final class AttitudeSamples {
    private long[] times = new long[0];
    private float[] roll = new float[0];
    private float[] pitch = new float[0];
    private float[] heave = new float[0];
    private float[] heading = new float[0];
    private int size;
    /** The times ascend, and no value is missing. */
    private boolean regular = true;

    /** Adds a sample in the terms of {@link Motion}, at a known time. A value that it lacks is NaN. */
    public void add(long time, float rolled, float pitched, float heaved, float headed) {
        if (size == times.length) {
            grow();
        }
        regular &= (size == 0 || time > times[size - 1]) && Float.isFinite(rolled + pitched + heaved + headed);
        times[size] = time;
        roll[size] = rolled;
        pitch[size] = pitched;
        heave[size] = heaved;
        heading[size++] = headed;
    }

    private void grow() {
        int capacity = 2 * size + 64;
        times = Arrays.copyOf(times, capacity);
        roll = Arrays.copyOf(roll, capacity);
        pitch = Arrays.copyOf(pitch, capacity);
        heave = Arrays.copyOf(heave, capacity);
        heading = Arrays.copyOf(heading, capacity);
    }

    /** The samples so far, each quantity as {@link Series.Builder} would give it. */
    public Motion build() {
        long[] shared = Arrays.copyOf(times, size);
        return new Motion(
                series(shared, roll),
                series(shared, pitch),
                series(shared, heave),
                series(shared, heading),
                Series.EMPTY);
    }

    private Series series(long[] shared, float[] values) {
        if (regular) {
            return new Series(shared, Arrays.copyOf(values, size));
        }
        Series.Builder series = new Series.Builder();
        for (int i = 0; i < size; i++) {
            series.add(shared[i], values[i]);
        }
        return series.build();
    }
}
