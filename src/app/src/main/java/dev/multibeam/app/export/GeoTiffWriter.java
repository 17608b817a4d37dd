package dev.multibeam.app.export;

import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.model.InputException;
import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Parallel;
import dev.multibeam.survey.Site;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Writes one coverage as a tiled, deflated Float32 GeoTIFF with the pyramid's own overviews. It is cloud-optimised:
 * the directories come first, and then the levels from the coarsest. It streams tile by tile, and a level's empty tiles
 * share one block, so a grid may be larger than memory and mostly empty.
 */
public final class GeoTiffWriter {
    /** A vast, sparse grid gets larger tiles, since each tile costs an entry in the file's table, empty or not. */
    private static final int[] TILE_SIZES = {256, 512, 1024, 2048};

    private static final long PREFERRED_MOST_TILES = 1 << 18;
    private static final long MOST_TILES = 1 << 22;
    /** Room for the header of either kind of TIFF. */
    private static final int HEADER = 16;

    private final Pyramid pyramid;
    private final Coverage coverage;
    private final int tileSize;

    private record TileId(int level, int column, int row) {}

    private record Packed(TileId id, byte[] bytes) {}

    /** Refuses a grid whose table of tiles alone would be unreasonably large. */
    public GeoTiffWriter(Pyramid pyramid, Coverage coverage) throws InputException {
        this.pyramid = pyramid;
        this.coverage = coverage;
        this.tileSize = Arrays.stream(TILE_SIZES)
                .filter(size -> tileCount(pyramid, size) <= PREFERRED_MOST_TILES)
                .findFirst()
                .orElse(TILE_SIZES[TILE_SIZES.length - 1]);
        if (!fits(pyramid)) {
            throw new InputException(
                    "a GeoTIFF of " + pyramid.width(0) + " x " + pyramid.height(0) + " cells is beyond the limit of "
                            + MOST_TILES + " tiles; set a larger cell, or grid the sites one by one:"
                            + Site.list(Site.of(pyramid.snapshot().files())));
        }
    }

    /** Whether a grid's table of tiles is within the limit. */
    public static boolean fits(Pyramid pyramid) {
        return tileCount(pyramid, TILE_SIZES[TILE_SIZES.length - 1]) <= MOST_TILES;
    }

    private static long tileCount(Pyramid pyramid, int size) {
        return (long) tilesIn(pyramid.width(0), size) * tilesIn(pyramid.height(0), size);
    }

    private static int tilesIn(int cells, int size) {
        return (cells + size - 1) / size;
    }

    /** Writes to a new, seekable file. */
    public void write(FileChannel out, Observer observer) throws IOException {
        write(out, observer, 0xFFFF_FFFFL);
    }

    /** @param largestClassic bytes beyond which the file is a BigTIFF */
    void write(FileChannel out, Observer observer, long largestClassic) throws IOException {
        List<TileId> tiles = new ArrayList<>();
        collect(new TileId(pyramid.levels() - 1, 0, 0), tiles);
        tiles.sort(Comparator.comparingInt(TileId::row).thenComparingInt(TileId::column));
        byte[] empty = TilePacker.pack(emptyTile(), tileSize);
        // Whether it is a BigTIFF shows only at the end, so there is room for a BigTIFF's larger directories.
        long start = HEADER;
        for (int level = 0; level < pyramid.levels(); level++) {
            start += directory(level, table(level, 0, 0), true).size();
        }
        out.position(start);
        observer.begin("Writing", tiles.size());
        List<TiffDirectory.TileTable> tables = new ArrayList<>();
        for (int level = pyramid.levels() - 1; level >= 0; level--) {
            tables.add(0, writeLevel(level, tiles, empty, out, observer));
        }
        observer.end();
        boolean big = out.position() > largestClassic;
        TiffDirectory.writeHeader(out, big);
        for (int level = 0; level < pyramid.levels(); level++) {
            directory(level, tables.get(level), big).write(out, level == pyramid.levels() - 1);
        }
    }

    /** Appends the block that a level's empty tiles share, and then its others. */
    private TiffDirectory.TileTable writeLevel(
            int level, List<TileId> all, byte[] empty, FileChannel out, Observer observer) throws IOException {
        List<TileId> tiles = all.stream().filter(tile -> tile.level() == level).toList();
        TiffDirectory.TileTable table = table(level, out.position(), empty.length);
        TiffDirectory.write(out, ByteBuffer.wrap(empty));
        Parallel.inOrder(tiles.size(), i -> pack(tiles.get(i)), tile -> {
            table.set(tile.id().column(), tile.id().row(), out.position(), tile.bytes().length);
            TiffDirectory.write(out, ByteBuffer.wrap(tile.bytes()));
            observer.advance(1);
        });
        return table;
    }

    private TiffDirectory.TileTable table(int level, long emptyOffset, long emptySize) {
        return new TiffDirectory.TileTable(
                tilesIn(pyramid.width(level), tileSize),
                tilesIn(pyramid.height(level), tileSize),
                emptyOffset,
                emptySize);
    }

    /** Lists the tiles with data: one, and those that it covers. */
    private void collect(TileId tile, List<TileId> tiles) throws IOException {
        if ((long) tile.column() * tileSize < pyramid.width(tile.level())
                && (long) tile.row() * tileSize < pyramid.height(tile.level())
                && pyramid.reaches(
                        coverage,
                        tile.level(),
                        (long) tile.column() * tileSize,
                        (long) tile.row() * tileSize,
                        tileSize,
                        tileSize)) {
            for (int quarter = 0; quarter < 4 && tile.level() > 0; quarter++) {
                collect(
                        new TileId(
                                tile.level() - 1, 2 * tile.column() + (quarter & 1), 2 * tile.row() + (quarter >> 1)),
                        tiles);
            }
            tiles.add(tile);
        }
    }

    private Packed pack(TileId tile) throws IOException {
        float[] values = pyramid.read(
                coverage, tile.level(), tile.column() * tileSize, tile.row() * tileSize, tileSize, tileSize);
        return new Packed(tile, TilePacker.pack(values, tileSize));
    }

    private float[] emptyTile() {
        float[] values = new float[tileSize * tileSize];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    private TiffDirectory directory(int level, TiffDirectory.TileTable table, boolean big) throws InputException {
        TiffDirectory tags = new TiffDirectory(big, table);
        tags.putLong(254, level == 0 ? 0 : 1); // an overview or not
        tags.putLong(256, pyramid.width(level));
        tags.putLong(257, pyramid.height(level));
        tags.putShorts(258, 32); // bits per sample
        tags.putShorts(259, 8); // deflate
        tags.putShorts(262, 1); // black is zero
        tags.putShorts(277, 1); // samples per cell
        tags.putShorts(284, 1); // contiguous
        tags.putShorts(317, 3); // floating point predictor
        tags.putLong(322, tileSize);
        tags.putLong(323, tileSize);
        tags.putShorts(339, 3); // floating point samples
        tags.putText(42_113, "nan"); // GDAL's NoData
        if (level == 0) {
            tags.putText(42_112, gdalMetadata());
            tags.putDoubles(
                    33_550, pyramid.lattice().cellWidth(), pyramid.lattice().cellHeight(), 0);
            tags.putDoubles(
                    33_922, 0, 0, 0, pyramid.bounds().minX(), pyramid.bounds().maxY(), 0);
            GeoKeys.put(
                    pyramid.lattice().crs(),
                    coverage.isElevation() ? VerticalSystem.of(pyramid.snapshot()) : Optional.empty(),
                    tags);
        }
        return tags;
    }

    private String gdalMetadata() {
        // GDAL escapes an item's value once more than XML needs.
        String reference = escape(escape(pyramid.snapshot().verticalReference()));
        return "<GDALMetadata>"
                + (coverage.isElevation() ? "<Item name=\"VERTICAL_REFERENCE\">" + reference + "</Item>" : "")
                + (coverage.isFromCube() ? "<Item name=\"UNCERTAINTY_BASIS\">" + pyramid.cubeBasis() + "</Item>" : "")
                + "<Item name=\"DESCRIPTION\" sample=\"0\" role=\"description\">" + coverage.id() + "</Item>"
                + (coverage.unit().isEmpty()
                        ? ""
                        : "<Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">" + coverage.unit() + "</Item>")
                + "</GDALMetadata>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
