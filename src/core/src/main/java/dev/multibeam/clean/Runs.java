package dev.multibeam.clean;

/**
 * A ping's soundings, divided into runs at the jumps between them. Run {@code n} lies between jumps {@code n} and
 * {@code n + 1}, and the ends of the swath count as infinite jumps. Reusable; belongs to one thread.
 */
final class Runs {
    /** For each jump: the index of the sounding after it, and by what share that lies further away. */
    private int[] start = new int[0];

    private float[] jump = new float[0];

    /** For each run: {@link #next} has returned it since it last grew. */
    private boolean[] judged = new boolean[0];

    private int count;

    /** Makes one run of all soundings. */
    void reset(int soundings) {
        if (start.length <= soundings) {
            start = new int[soundings + 1];
            jump = new float[soundings + 1];
            judged = new boolean[soundings + 1];
        }
        count = 0;
        start[0] = 0;
        jump[0] = Float.POSITIVE_INFINITY;
        append(soundings);
    }

    /** Divides the last run before a sounding. */
    void split(int i, float share) {
        int end = start[count];
        start[count] = i;
        jump[count] = share;
        append(end);
    }

    private void append(int end) {
        judged[count++] = false;
        start[count] = end;
        jump[count] = Float.POSITIVE_INFINITY;
    }

    int count() {
        return count;
    }

    int start(int run) {
        return start[run];
    }

    int end(int run) {
        return start[run + 1];
    }

    boolean isAtEnd(int run) {
        return run == 0 || run == count - 1;
    }

    /** Whether a run is nearer than the runs on both sides, or further than both. */
    boolean standsOut(int run) {
        return isAtEnd(run) || jump[run] * jump[run + 1] < 0;
    }

    /** By what share a run lies further away than the run beside it from which it differs less. */
    float height(int run) {
        return Neighbours.lesser(jump[run], -jump[run + 1]);
    }

    /** The magnitude of the greater jump beside a run. */
    float greaterJump(int run) {
        return isAtEnd(run) ? Math.abs(height(run)) : Math.max(Math.abs(jump[run]), Math.abs(jump[run + 1]));
    }

    /**
     * The next run to judge, or -1 when the ping is one run. The shortest comes first, so that a spike is taken out before
     * its jumps can make the seabed beside it look like a burst. When all are judged, the two with the least jump between
     * them are joined, so that a burst is also judged whole.
     */
    int next() {
        int shortest = -1;
        int least = 1;
        for (int run = 0; run < count; run++) {
            if (!judged[run] && (shortest < 0 || end(run) - start[run] < end(shortest) - start[shortest])) {
                shortest = run;
            }
            least = Math.abs(jump[run]) < Math.abs(jump[least]) ? run : least;
        }
        if (shortest < 0 && count > 1) {
            join(least);
            shortest = least - 1;
        }
        if (count == 1) {
            return -1;
        }
        judged[shortest] = true;
        return shortest;
    }

    /** Takes a run out. The jump across it remains, if it is greater than a share. */
    void remove(int run, float least) {
        if (isAtEnd(run)) {
            join(Math.max(run, 1));
            return;
        }
        jump[run] += jump[run + 1];
        join(run + 1);
        judged[run - 1] = false;
        if (Math.abs(jump[run]) <= least) {
            join(run);
        }
    }

    /** Joins a run to the one before it. */
    private void join(int run) {
        System.arraycopy(start, run + 1, start, run, count - run);
        System.arraycopy(jump, run + 1, jump, run, count - run);
        System.arraycopy(judged, run + 1, judged, run, count - run);
        judged[run - 1] = false;
        count--;
    }
}
