package dev.multibeam.survey.query;

import dev.multibeam.format.PingTable;
import dev.multibeam.georef.BulkProjector;
import dev.multibeam.georef.Georeference;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Times;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.index.PingIndex;
import dev.multibeam.survey.index.PingReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Steps through the pings of one file by its index, and decodes them from the raw file. */
final class PingIterator implements PingWalk {
    private final Snapshot snapshot;
    private final Points kind;
    private final Selection selection;
    private final PingIndex index;
    private final PingTable table;
    private final long clockOffset;
    private final int toRow;
    private final Extent extent;
    private final BulkProjector projector;
    private final double[] vesselX = new double[1];
    private final double[] vesselY = new double[1];
    private final double[] point = new double[2];
    private @Nullable PingReader reader;
    private int row;
    private boolean allSelected;
    private int[] slots = new int[1];

    /** Rows of one file, up to just before {@code toRow}. */
    record Part(IndexedFile file, int fromRow, int toRow) {}

    PingIterator(Snapshot snapshot, Points kind, Selection selection, Part part) throws IOException {
        Georeference reference = part.file().reference();
        this.snapshot = snapshot;
        this.kind = kind;
        this.extent = new Extent(part.file(), kind);
        this.selection = selection.judge(extent) == Selection.Verdict.ALL ? Selection.ALL : selection;
        this.index = part.file().pingIndex();
        this.table = reference.catalog().pings();
        this.clockOffset = reference.clockOffset();
        this.projector = new BulkProjector(snapshot.crs());
        this.row = part.fromRow() - 1;
        this.toRow = part.toRow();
    }

    @Override
    public boolean next() {
        while (++row < toRow) {
            if (count() > 0) {
                describePing();
                extent.row = row;
                extent.slot = Extent.WHOLE;
                extent.firstMillis = Times.millis(table.time()[row] + clockOffset);
                extent.lastMillis = extent.firstMillis;
                Selection.Verdict verdict = selection.judge(extent);
                allSelected = verdict == Selection.Verdict.ALL;
                if (verdict != Selection.Verdict.NONE) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public Extent extent() {
        return extent;
    }

    /** Whether all {@link #count} points of the ping are known to be selected. */
    boolean isAllSelected() {
        return allSelected;
    }

    @Override
    public int knownCount() {
        return allSelected ? count() : 0;
    }

    @Override
    public int head() {
        return table.head()[row];
    }

    int count() {
        int soundings = index.count()[row];
        return soundings == PingIndex.UNPLACED ? 0 : kind == Points.PINGS ? 1 : soundings;
    }

    private void describePing() {
        boolean ofVessel = kind == Points.PINGS;
        extent.minX = index.bound(row, ofVessel, 0);
        extent.minY = index.bound(row, ofVessel, 1);
        extent.maxX = index.bound(row, ofVessel, 2);
        extent.maxY = index.bound(row, ofVessel, 3);
        extent.minDepth = index.minDepth(row);
        extent.maxDepth = index.maxDepth(row);
    }

    @Override
    public int decode() throws IOException {
        Swath swath = reader().read(row);
        if (kind == Points.PINGS) {
            snapshot.crs().forward(swath.vesselLongitude, swath.vesselLatitude, point);
            vesselX[0] = point[0];
            vesselY[0] = point[1];
            return allSelected || selects(0, Double.NaN) ? 1 : 0;
        }
        projector.project(swath);
        Ping ping = swath.ping;
        slots = slots.length < ping.count ? new int[ping.beam.length] : slots;
        boolean withRejected = snapshot.withRejected();
        int selected = 0;
        for (int i = 0; i < ping.count; i++) {
            if (swath.isListed(i, withRejected) && (allSelected || selects(i, ping.depth[i]))) {
                slots[selected++] = i;
            }
        }
        return selected;
    }

    private boolean selects(int slot, double depth) {
        extent.narrowToPoint(slot, x()[slot], y()[slot], depth);
        return selection.judge(extent) == Selection.Verdict.ALL;
    }

    @Override
    public PingReader reader() throws IOException {
        if (reader == null) {
            reader = extent.file.open();
        }
        return reader;
    }

    @Override
    public int[] slots() {
        return slots;
    }

    @Override
    public double[] x() {
        return kind == Points.PINGS ? vesselX : projector.x();
    }

    @Override
    public double[] depth() throws IOException {
        return reader().swath().ping.depth;
    }

    @Override
    public double[] y() {
        return kind == Points.PINGS ? vesselY : projector.y();
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
    }
}
