package dev.multibeam.app.export;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** RFC 4180 with line feeds: x, y and z, then the attributes. A line or area gives a point on it, and its WKT last. */
final class CsvRows extends TextRows {
    private @Nullable String wkt;

    private CsvRows(Exportable layer) {
        super(layer);
    }

    static void write(Exportable layer, FileChannel channel) throws IOException {
        String header = "x,y,z," + String.join(",", layer.attributes()) + (layer.isOfPoints() ? "\n" : ",wkt\n");
        write(layer, channel, header, () -> new CsvRows(layer), 0, "");
    }

    @Override
    public void point(double x, double y, double z) {
        if (Double.isFinite(x)) {
            out.add(x, decimals);
        }
        decimal(y, decimals);
        decimal(z, 3);
    }

    @Override
    public void shape(@Nullable Geometry geometry) {
        boolean empty = geometry == null || geometry.isEmpty();
        Coordinate inside = geometry == null || empty
                ? new Coordinate(Double.NaN, Double.NaN)
                : geometry.getInteriorPoint().getCoordinate();
        point(inside.x, inside.y, Double.NaN);
        wkt = geometry == null || empty ? "" : geometry.toText();
    }

    @Override
    public void text(@Nullable String value) {
        out.add(',').add(escaped(value == null ? "" : value, CsvRows::escape));
    }

    /** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
    private static String escape(String text) {
        String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\r\n\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    @Override
    public void time(long epochMillis) {
        out.add(',').add(iso(epochMillis));
    }

    @Override
    public void decimal(double value, int places) {
        out.add(',');
        if (Double.isFinite(value)) {
            out.add(value, places);
        }
    }

    @Override
    public void integer(long value) {
        out.add(',').add(value);
    }

    @Override
    public void flag(boolean value) {
        out.add(',').add(value ? TRUE : FALSE);
    }

    @Override
    public void end() {
        if (wkt != null) {
            text(wkt);
        }
        out.add('\n');
    }
}
