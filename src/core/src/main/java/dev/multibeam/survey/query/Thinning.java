package dev.multibeam.survey.query;

import java.util.ArrayList;
import java.util.List;

/**
 * Leaves out what a map at some scale would not show: whole pings before they are decoded, then soundings within the
 * rest. Those that stay lie about twice the tolerance apart, so each one that goes is near one that stays.
 */
final class Thinning {
    private final double gap;

    /** By head, the ping kept last. Sonars have one or two heads, so a list is the quickest map. */
    private final List<Kept> heads = new ArrayList<>();

    private static final class Kept {
        int head;
        double x = Double.NaN;
        double y;
        double width;
        double height;
    }

    /** @param tolerance in units of the CRS */
    Thinning(double tolerance) {
        this.gap = 2 * tolerance;
    }

    private Kept kept(int head) {
        for (int i = 0; i < heads.size(); i++) {
            if (heads.get(i).head == head) {
                return heads.get(i);
            }
        }
        Kept first = new Kept();
        first.head = head;
        heads.add(first);
        return first;
    }

    /** Whether the ping lies about where its head's last kept ping did.  */
    boolean skips(PingWalk walk) {
        Extent ping = walk.extent();
        Kept last = kept(walk.head());
        double width = ping.maxX - ping.minX;
        double height = ping.maxY - ping.minY;
        double dx = ping.minX + width / 2 - last.x;
        double dy = ping.minY + height / 2 - last.y;
        // Each end of the swath moves by half of what its box grows.
        double turn = 2 * gap;
        if (dx * dx + dy * dy < gap * gap
                && Math.abs(width - last.width) < turn
                && Math.abs(height - last.height) < turn) {
            return true;
        }
        last.x = ping.minX + width / 2;
        last.y = ping.minY + height / 2;
        last.width = width;
        last.height = height;
        return false;
    }

    /** Moves the soundings that stay, of the first {@code count} slots, to the front and returns how many they are. */
    int thin(PingWalk walk, int count) {
        int[] slots = walk.slots();
        double[] x = walk.x();
        double[] y = walk.y();
        int kept = Math.min(count, 1);
        for (int i = 1; i < count; i++) {
            // A sounding stays when the next would leave too wide a hole without it, so the swath keeps its edges.
            int next = slots[Math.min(i + 1, count - 1)];
            double dx = x[next] - x[slots[kept - 1]];
            double dy = y[next] - y[slots[kept - 1]];
            if (dx * dx + dy * dy >= (i + 1 < count ? gap * gap : gap * gap / 4)) {
                slots[kept++] = slots[i];
            }
        }
        if (kept == 0) {
            // A ping that gave nothing must not stand in for the next.
            kept(walk.head()).x = Double.NaN;
        }
        return kept;
    }
}
