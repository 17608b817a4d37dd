package dev.multibeam.survey.query;

import dev.multibeam.georef.Swath;
import dev.multibeam.model.Motion;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.Totals;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps through a query's points, a ping at a time, without allocating for any. Belongs to one thread. */
public final class PointCursor implements Closeable {
    private final PointQuery query;
    private final double spacing;
    private final Iterator<PingIterator.Part> parts;
    private @Nullable Thinning thinning;
    private @Nullable PingWalk walk;
    private long toSkip;
    private int from;
    private int to;

    PointCursor(PointQuery query, double spacing) {
        this.query = query;
        this.spacing = spacing;
        this.parts = query.parts().iterator();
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
                if (thinning != null && thinning.skips(current)) {
                    continue;
                }
                if (thinning == null && current.knownCount() > 0 && toSkip >= current.knownCount()) {
                    toSkip -= current.knownCount();
                    continue;
                }
                to = current.decode();
                to = thinning == null ? to : thinning.thin(current, to);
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
            PingIterator.Part part = parts.next();
            long count = toSkip > 0 && spacing == 0
                    ? query.known(part).map(Totals::count).orElse(Long.MAX_VALUE)
                    : Long.MAX_VALUE;
            if (count > toSkip) {
                walk = query.walk(part, spacing);
                // Points that lie far apart already overshoot a gap by half their distance, on average.
                thinning = spacing > 0 ? new Thinning(spacing - walk.tolerance() / 2) : null;
                return true;
            }
            toSkip -= count;
        }
        return false;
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

    /** By slot. Unlike {@link #swath}, it may spare reading the ping. */
    public double[] depth() throws IOException {
        return current().depth();
    }

    public IndexedFile file() {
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
