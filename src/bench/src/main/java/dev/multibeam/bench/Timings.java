package dev.multibeam.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/** Repeated measurements of one job, in seconds. */
record Timings(double[] ascending) {
    /** One run of a job. */
    interface Job {
        void run(int round) throws IOException;
    }

    static Timings of(int rounds, Job job) throws IOException {
        return of(rounds, round -> {}, job);
    }

    /** {@code prepare} runs before each round and is not timed. */
    static Timings of(int rounds, Job prepare, Job job) throws IOException {
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            prepare.run(round);
            long start = System.nanoTime();
            job.run(round);
            seconds[round] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new Timings(seconds);
    }

    double median() {
        return percentile(50);
    }

    double percentile(int percent) {
        return ascending[(int) Math.ceil(percent / 100.0 * ascending.length) - 1];
    }

    /** Prints a line of a report. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is in a library that we do not ship.
    static void print(String job, String format, Object... figures) {
        System.out.printf(Locale.ROOT, "  %-38s%s%n", job, String.format(Locale.ROOT, format, figures));
    }
}
