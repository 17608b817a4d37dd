package dev.multibeam.survey;

import dev.multibeam.georef.Swath;
import dev.multibeam.model.Motion;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps through a query's points, a ping at a time, without allocating for any. Belongs to one thread. */
public final class PointCursor implements Closeable {
    private final PointQuery query;
    private final Iterator<PingWalk.Part> parts;
    private final double spacing;
    private final Map<Integer, Box> lastKept = new HashMap<>();
    private @Nullable PingWalk walk;
    private long toSkip;
    private int from;
    private int to;

    PointCursor(PointQuery query, double spacing) {
        this.query = query;
        this.parts = query.parts().iterator();
        this.spacing = spacing;
    }

    /** Passes over the first points, as far as it can without decoding them. Call it before the first ping. */
    public void skip(long points) {
        toSkip = points;
    }

    /** Moves to the next ping that has points. They are those from {@link #from} to just before {@link #to}. */
    public boolean nextPing() throws IOException {
        while (walk != null || openNextPart()) {
            PingWalk current = current();
            while (current.next()) {
                if (spacing > 0 && isCrowded(current)) {
                    continue;
                }
                if (spacing == 0 && current.isAllSelected() && toSkip >= current.count()) {
                    toSkip -= current.count();
                    continue;
                }
                to = current.decode();
                to = spacing > 0 ? thin(current, to) : to;
                if (to == 0) {
                    // A ping that gave nothing must not stand in for the next.
                    lastKept.remove(current.head());
                }
                from = (int) Math.min(toSkip, to);
                toSkip -= from;
                if (from < to) {
                    return true;
                }
            }
            close();
        }
        return false;
    }

    private boolean openNextPart() throws IOException {
        while (parts.hasNext()) {
            PingWalk.Part part = parts.next();
            long count = toSkip > 0 && spacing == 0
                    ? query.known(part).map(Totals::count).orElse(Long.MAX_VALUE)
                    : Long.MAX_VALUE;
            if (count > toSkip) {
                walk = query.walk(part);
                lastKept.clear();
                return true;
            }
            toSkip -= count;
        }
        return false;
    }

    /** Whether the ping lies about where its head's last kept ping did. The swath's width varies more than its middle. */
    private boolean isCrowded(PingWalk current) {
        Extent ping = current.extent();
        Box box = new Box(ping.minX, ping.minY, ping.maxX, ping.maxY);
        Box last = lastKept.get(current.head());
        double turn = Math.max(2 * spacing, (box.width() + box.height()) / 10);
        if (last != null
                && Math.abs(box.centreX() - last.centreX()) < spacing
                && Math.abs(box.centreY() - last.centreY()) < spacing
                && Math.abs(box.width() - last.width()) < turn
                && Math.abs(box.height() - last.height()) < turn) {
            return true;
        }
        lastKept.put(current.head(), box);
        return false;
    }

    /** Keeps the first of each run of soundings that fall into one square of the spacing. */
    private int thin(PingWalk current, int count) {
        int[] slots = current.slots();
        double[] x = current.x();
        double[] y = current.y();
        double perUnit = 1 / spacing;
        double column = Double.NaN;
        double row = Double.NaN;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double nextColumn = Math.floor(x[slots[i]] * perUnit);
            double nextRow = Math.floor(y[slots[i]] * perUnit);
            if (nextColumn != column || nextRow != row) {
                column = nextColumn;
                row = nextRow;
                slots[kept++] = slots[i];
            }
        }
        return kept;
    }

    private PingWalk current() {
        return Objects.requireNonNull(walk, "the cursor is not on a ping");
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    /** For each point, its index into the swath's arrays, {@link #x} and {@link #y}. */
    public int[] slots() {
        return current().slots();
    }

    /** By slot, in the layers' CRS. */
    public double[] x() {
        return current().x();
    }

    public double[] y() {
        return current().y();
    }

    public SurveyFile file() {
        return current().extent().file;
    }

    /** The ping's row in its file. */
    public int row() {
        return current().extent().row;
    }

    public Swath swath() throws IOException {
        return current().reader().swath();
    }

    public Motion motion() throws IOException {
        return current().reader().motion();
    }

    @Override
    public void close() throws IOException {
        PingWalk open = walk;
        walk = null;
        if (open != null) {
            open.close();
        }
    }
}
