package dev.multibeam.format;

import dev.multibeam.model.Times;
import java.util.stream.IntStream;

/** Finds the row of a ping table to which another record of the same ping belongs. Immutable. */
public final class PingFinder {
    public static final int NONE = -1;

    /** A ping's records may be stamped as its echoes come in. No counter wraps within this time. */
    private static final long SAME_PING = 30 * Times.SECOND;

    /** Pings of one number are few, unless the counter is stuck. Then the search stops at so many. */
    private static final int MOST_CANDIDATES = 8;

    private final PingTable table;

    /** The rows by head, number and time. */
    private final int[] sorted;

    public PingFinder(PingTable table) {
        this.table = table;
        this.sorted = IntStream.range(0, table.size())
                .boxed()
                .sorted((a, b) -> compare(a, table.head()[b], table.number()[b], table.time()[b]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int compare(int row, int head, int number, long time) {
        int order = Integer.compare(table.head()[row], head);
        order = order != 0 ? order : Integer.compare(table.number()[row], number);
        return order != 0 ? order : Long.compare(table.time()[row], time);
    }

    /**
     * The row with this head and number that is nearest in time, or {@link #NONE}. Of the swaths of one multi-ping,
     * which share all three, it is the one whose record lies nearest to {@code offset}.
     */
    public int find(int head, int number, long time, long offset) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (compare(sorted[middle], head, number, time) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int best = NONE;
        for (int i = Math.max(0, low - 1); i < Math.min(sorted.length, low + MOST_CANDIDATES); i++) {
            int row = sorted[i];
            if (table.head()[row] == head
                    && table.number()[row] == number
                    && time != Times.UNKNOWN
                    && Math.abs(table.time()[row] - time) <= SAME_PING
                    && (best == NONE || isNearer(row, best, time, offset))) {
                best = row;
            }
        }
        return best;
    }

    private boolean isNearer(int row, int other, long time, long offset) {
        long later = Math.abs(table.time()[row] - time) - Math.abs(table.time()[other] - time);
        // Imagery follows the detections that it belongs to.
        return later < 0 || (later == 0 && table.offset()[row] < offset);
    }
}
