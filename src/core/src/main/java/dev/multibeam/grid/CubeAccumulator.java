package dev.multibeam.grid;

import dev.multibeam.georef.ErrorModel;
import dev.multibeam.georef.PingUncertainty;
import dev.multibeam.georef.Swath;
import dev.multibeam.model.Ping;
import dev.multibeam.model.SurveyOrder;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.index.IndexedFile;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * CUBE (Calder and Mayer 2003), with a node at the centre of each cell. This class spreads each sounding to the nodes
 * around it. A node's result depends on the order of its soundings, which is the survey's whatever the tile, and on
 * no other node. So tiles have no seams.
 */
record CubeAccumulator(SurveyOrder order, Observer observer) implements Accumulator {
    // A tile's fields, beside the count of nodes and their mean depth.
    static final int UNCERTAINTY = 2;
    static final int HYPOTHESES = 3;

    /** Cells beyond which no sounding reaches. Only one that is 16 times as good as the order asks would do so. */
    private static final int MOST_RADIUS = 8;

    /** Standard deviations that hold 99% of the errors, as CUBE has it. */
    private static final double NEARLY_ALL = 2.56;

    /** A node takes soundings within this share of their depth, or within {@link #LEAST_CAPTURE} metres. */
    private static final double CAPTURE_SHARE = 0.05;

    private static final double LEAST_CAPTURE = 0.5;

    /** Just over half a cell's diagonal. Without it, large cells in shallow water would pass most soundings over. */
    private static final double LEAST_CAPTURE_CELLS = 0.7072;

    @Override
    public long margin(IndexedFile file, Lattice lattice) {
        return MOST_RADIUS;
    }

    @Override
    public String key(IndexedFile file) {
        return "cube " + order + file.settings().errorModel().key();
    }

    @Override
    public Tile finest(Lattice lattice, long tileX, long tileY, List<PingBatch> batches) throws IOException {
        Cells cells = Cells.ofTile(0, tileX, tileY);
        CubeNodes nodes = new CubeNodes(Tile.SIZE * Tile.SIZE);
        for (PingBatch batch : batches) {
            for (PingBatch ofFile : batch.byFile()) {
                ErrorModel model =
                        ofFile.ranges().get(0).source().file().settings().errorModel();
                ofFile.forEach(lattice, observer, (swath, x, y) -> add(swath, x, y, model, lattice, cells, nodes));
            }
        }
        return nodes.toTile();
    }

    private void add(
            Swath swath, double[] x, double[] y, ErrorModel model, Lattice lattice, Cells cells, CubeNodes nodes) {
        PingUncertainty uncertainty = model.of(swath);
        float common = (float) uncertainty.common();
        double size = lattice.cellMetres();
        Cells near = cells.widened(MOST_RADIUS);
        for (int i = 0; i < swath.ping.count; i++) {
            // Lengths are in cells from here on, and node n lies at n.
            double column = lattice.unwrapped(x[i]) / lattice.cellWidth() - 0.5;
            double row = -y[i] / lattice.cellHeight() - 0.5;
            if (swath.ping.status[i] != Ping.VALID || !near.contains(column, row)) {
                continue;
            }
            double deviation = uncertainty.tvu(swath, i) / PingUncertainty.ON_A_LINE;
            // The root mean square of the distance from where the sounding truly lies.
            double offset = uncertainty.thu(swath, i) * (Math.sqrt(2) / PingUncertainty.IN_A_PLANE) / size;
            double radius = radius(swath.waterDepth(i), deviation, offset, size);
            long lastRow = Math.min(cells.endRow() - 1, (long) Math.floor(row + radius));
            long firstColumn = Math.max(cells.column(), (long) Math.ceil(column - radius));
            long lastColumn = Math.min(cells.endColumn() - 1, (long) Math.floor(column + radius));
            for (long r = Math.max(cells.row(), (long) Math.ceil(row - radius)); r <= lastRow; r++) {
                for (long c = firstColumn; c <= lastColumn; c++) {
                    double squared = (c - column) * (c - column) + (r - row) * (r - row);
                    if (squared < radius * radius) {
                        double distance = Math.sqrt(squared) + PingUncertainty.ON_A_LINE * offset;
                        nodes.add(
                                (int) ((r - cells.row()) << Tile.SHIFT | (c - cells.column())),
                                (float) swath.ping.depth[i],
                                (float) (deviation * deviation * (1 + distance * distance)),
                                common);
                    }
                }
            }
        }
    }

    /** In cells: as far as the sounding's variance, which grows with distance, stays within what the order allows. */
    private double radius(double waterDepth, double deviation, double offset, double cellMetres) {
        double allowed = order.allowedTvu(waterDepth) / PingUncertainty.ON_A_LINE / deviation;
        double informed = Math.sqrt(Math.max(1, allowed * allowed - 1)) - NEARLY_ALL * offset;
        double influence = Math.max(1, Math.min(informed, NEARLY_ALL * offset));
        double capture = Math.max(LEAST_CAPTURE, CAPTURE_SHARE * Math.abs(waterDepth)) / cellMetres;
        return Math.min(Math.min(influence, MOST_RADIUS), Math.max(capture, LEAST_CAPTURE_CELLS));
    }

    /** A cell holds the mean depth of the nodes below it, and their greatest uncertainty and number of hypotheses. */
    @Override
    public Tile overview(Parallel.Job<Tile> finer) throws IOException {
        List<Tile> quarters = Parallel.map(4, finer);
        double[] sums = new double[Tile.FIELDS * Tile.SIZE * Tile.SIZE];
        for (int quarter = 0; quarter < 4; quarter++) {
            Tile tile = quarters.get(quarter);
            for (int i = 0; i < tile.cells().length; i++) {
                int row = ((quarter >> 1) * Tile.SIZE + (tile.cells()[i] >> Tile.SHIFT)) / 2;
                int column = ((quarter & 1) * Tile.SIZE + (tile.cells()[i] & (Tile.SIZE - 1))) / 2;
                int at = Tile.FIELDS * (row << Tile.SHIFT | column);
                sums[at + Tile.COUNT] += tile.field(i, Tile.COUNT);
                sums[at + Tile.MEAN_DEPTH] += (double) tile.field(i, Tile.COUNT) * tile.field(i, Tile.MEAN_DEPTH);
                sums[at + UNCERTAINTY] = Math.max(sums[at + UNCERTAINTY], tile.field(i, UNCERTAINTY));
                sums[at + HYPOTHESES] = Math.max(sums[at + HYPOTHESES], tile.field(i, HYPOTHESES));
            }
        }
        int[] cells = IntStream.range(0, Tile.SIZE * Tile.SIZE)
                .filter(cell -> sums[Tile.FIELDS * cell + Tile.COUNT] > 0)
                .toArray();
        float[] values = new float[Tile.FIELDS * cells.length];
        for (int i = 0; i < cells.length; i++) {
            int at = Tile.FIELDS * cells[i];
            sums[at + Tile.MEAN_DEPTH] /= sums[at + Tile.COUNT];
            for (int field = 0; field < Tile.FIELDS; field++) {
                values[Tile.FIELDS * i + field] = (float) sums[at + field];
            }
        }
        return new Tile(cells, values);
    }
}
