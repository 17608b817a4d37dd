package dev.multibeam.survey.query;

import dev.multibeam.survey.index.PingReader;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the pings of an {@link Overview}. The raw file is read only for attributes that the overview lacks. Its
 * extents keep the times and depths of the whole file, so it can tell only where a selection lies.
 */
final class OverviewIterator implements PingWalk {
    private final Overview overview;
    private final Selection selection;
    private final PingIterator.Part part;
    private final Extent extent;
    private int ping = -1;
    private boolean allSelected;
    private int[] slots = new int[0];
    private double[] x = new double[0];
    private double[] y = new double[0];
    private double[] depth = new double[0];
    private @Nullable PingReader reader;
    private int readPing = -1;

    private OverviewIterator(Overview overview, Selection selection, PingIterator.Part part) {
        this.overview = overview;
        this.selection = selection;
        this.part = part;
        this.extent = new Extent(part.file(), Points.SOUNDINGS);
    }

    /** Empty for a selection by time, depth or id within the file, since the overview may have left out just those soundings. */
    static Optional<PingWalk> of(Overview overview, Selection selection, PingIterator.Part part) {
        OverviewIterator trial = new OverviewIterator(overview, selection, part);
        while (trial.next()) {
            for (int i = overview.start(trial.ping); !trial.allSelected && i < overview.start(trial.ping + 1); i++) {
                if (trial.judge(i) == Selection.Verdict.SOME) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new OverviewIterator(overview, selection, part));
    }

    @Override
    public boolean next() {
        extent.row = Extent.WHOLE;
        while (++ping < overview.size() && overview.row(ping) < part.toRow()) {
            extent.minX = overview.boxes()[4 * ping];
            extent.minY = overview.boxes()[4 * ping + 1];
            extent.maxX = overview.boxes()[4 * ping + 2];
            extent.maxY = overview.boxes()[4 * ping + 3];
            Selection.Verdict verdict =
                    overview.row(ping) < part.fromRow() ? Selection.Verdict.NONE : selection.judge(extent);
            allSelected = verdict == Selection.Verdict.ALL;
            if (verdict != Selection.Verdict.NONE) {
                return true;
            }
        }
        return false;
    }

    private Selection.Verdict judge(int sounding) {
        extent.minX = overview.points()[3 * sounding];
        extent.minY = overview.points()[3 * sounding + 1];
        extent.maxX = extent.minX;
        extent.maxY = extent.minY;
        return selection.judge(extent);
    }

    @Override
    public Extent extent() {
        return extent;
    }

    @Override
    public int head() {
        return overview.head(ping);
    }

    @Override
    public double tolerance() {
        return overview.tolerance();
    }

    @Override
    public int knownCount() {
        return allSelected ? overview.start(ping + 1) - overview.start(ping) : 0;
    }

    @Override
    public int decode() {
        int end = overview.start(ping + 1);
        int needed = overview.slots()[end - 1] + 1;
        if (slots.length < needed) {
            slots = new int[2 * needed];
            x = new double[2 * needed];
            y = new double[2 * needed];
            depth = new double[2 * needed];
        }
        int count = 0;
        for (int i = overview.start(ping); i < end; i++) {
            if (allSelected || judge(i) == Selection.Verdict.ALL) {
                int slot = overview.slots()[i];
                slots[count++] = slot;
                x[slot] = overview.points()[3 * i];
                y[slot] = overview.points()[3 * i + 1];
                depth[slot] = overview.points()[3 * i + 2];
            }
        }
        extent.row = overview.row(ping);
        return count;
    }

    @Override
    public int[] slots() {
        return slots;
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double[] y() {
        return y;
    }

    @Override
    public double[] depth() {
        return depth;
    }

    @Override
    public PingReader reader() throws IOException {
        if (reader == null) {
            reader = part.file().open();
        }
        if (readPing != ping) {
            reader.read(overview.row(ping));
            readPing = ping;
        }
        return reader;
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
    }
}
