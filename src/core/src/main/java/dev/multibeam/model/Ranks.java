package dev.multibeam.model;

/** Finds medians and other quantiles in a fraction of the time that sorting takes. */
public final class Ranks {
    private Ranks() {}

    /** The value that would have some index if the first {@code count} were sorted, by Hoare's method. It reorders them. */
    public static double select(double[] values, int count, int index) {
        for (int low = 0, high = count - 1; low < high; ) {
            double pivot = values[index];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (pivot < values[j]) {
                    j--;
                }
                if (i <= j) {
                    double swapped = values[i];
                    values[i++] = values[j];
                    values[j--] = swapped;
                }
            }
            low = j < index ? i : low;
            high = index < i ? j : high;
        }
        return values[index];
    }
}
