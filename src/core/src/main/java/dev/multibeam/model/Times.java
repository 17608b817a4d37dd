package dev.multibeam.model;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;

/** Conversions for the model's time: microseconds since 1970-01-01 UTC. */
public final class Times {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    public static final long DAY = 86_400 * SECOND;

    /** Stands for a missing or impossible time. */
    public static final long UNKNOWN = Long.MIN_VALUE;

    /** Days from 1970 to each month until 2200. Every record asks, and a table is far quicker than a date. */
    private static final int[] MONTH_STARTS = monthStarts();

    private Times() {}

    /** The start of a day, or {@link #UNKNOWN} when no sonar could have recorded on it. */
    public static long midnight(int year, int month, int day) {
        if (year < 1970 || year >= 2200 || month < 1 || month > 12 || day < 1) {
            return UNKNOWN;
        }
        int index = 12 * (year - 1970) + month - 1;
        return day <= MONTH_STARTS[index + 1] - MONTH_STARTS[index] ? (MONTH_STARTS[index] + day - 1) * DAY : UNKNOWN;
    }

    private static int[] monthStarts() {
        int[] starts = new int[12 * (2200 - 1970) + 1];
        int[] lengths = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
        for (int i = 0; i + 1 < starts.length; i++) {
            int year = 1970 + i / 12;
            starts[i + 1] = starts[i] + lengths[i % 12] + (i % 12 == 1 && year % 4 == 0 && year != 2100 ? 1 : 0);
        }
        return starts;
    }

    public static long micros(double seconds) {
        return Math.round(seconds * SECOND);
    }

    public static double seconds(long micros) {
        return micros / (double) SECOND;
    }

    /** Rounds to the nearest millisecond, the precision at which layers give times. */
    public static long millis(long micros) {
        return Math.floorDiv(micros + MILLISECOND / 2, MILLISECOND);
    }

    public static long of(Instant instant) {
        return instant.getEpochSecond() * SECOND + instant.getNano() / 1_000;
    }

    /** ISO 8601 in UTC, always with milliseconds. */
    public static String iso(long micros) {
        long millis = millis(micros);
        long ofDay = Math.floorMod(millis, DAY / MILLISECOND);
        return LocalDate.ofEpochDay(Math.floorDiv(millis, DAY / MILLISECOND)) + "T" + padded(ofDay / 3_600_000, 100)
                + ":" + padded(ofDay / 60_000 % 60, 100) + ":" + padded(ofDay / 1000 % 60, 100) + "."
                + padded(ofDay % 1000, 1000) + "Z";
    }

    private static String padded(long value, int limit) {
        return Long.toString(limit + value).substring(1);
    }

    /** The index of the last of the ascending times that is not after {@code time}; -1 when all are. */
    public static int floorIndex(long[] times, long time) {
        int last = times.length - 1;
        if (last > 0 && time >= times[0] && time < times[last]) {
            // Sensors sample at a steady rate, so the place can mostly be worked out.
            int guess = Math.min(last - 1, (int) ((double) (time - times[0]) / (times[last] - times[0]) * last));
            if (times[guess] <= time && time < times[guess + 1]) {
                return guess;
            }
        }
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 2;
    }

    /** The indices that put the first {@code count} times in ascending order, keeping the first of equal times. */
    static int[] ascendingDistinct(long[] times, int count) {
        int[] order = new int[count];
        boolean sorted = true;
        for (int i = 0; i < count; i++) {
            order[i] = i;
            sorted &= i == 0 || times[i - 1] < times[i];
        }
        if (sorted) {
            return order;
        }
        sort(order, new int[count], times, 0, count);
        int size = 0;
        for (int index : order) {
            if (size == 0 || times[order[size - 1]] != times[index]) {
                order[size++] = index;
            }
        }
        return Arrays.copyOf(order, size);
    }

    /** A stable merge sort of indices, which takes linear time on logs that are only slightly out of order. */
    private static void sort(int[] order, int[] spare, long[] times, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        sort(order, spare, times, from, middle);
        sort(order, spare, times, middle, to);
        int left = middle;
        while (left > from && times[order[left - 1]] > times[order[middle]]) {
            left--;
        }
        System.arraycopy(order, left, spare, left, middle - left);
        for (int out = left, right = middle; left < middle; out++) {
            order[out] = right < to && times[order[right]] < times[spare[left]] ? order[right++] : spare[left++];
        }
    }
}
