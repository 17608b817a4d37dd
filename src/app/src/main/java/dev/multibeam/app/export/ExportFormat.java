package dev.multibeam.app.export;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;

/** The formats in which a layer can be written. */
public enum ExportFormat {
    CSV,
    XYZ,
    GEOJSON,
    LAS;

    /** By the file's suffix; CSV for any other. */
    public static ExportFormat ofFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".xyz") ? XYZ : name.endsWith("json") ? GEOJSON : name.endsWith(".las") ? LAS : CSV;
    }

    /**
     * Writes a layer.
     *
     * @param seekable whether the channel is a new file, whose start can be written again
     */
    public void write(Exportable layer, FileChannel out, boolean seekable) throws IOException {
        switch (this) {
            case CSV -> CsvRows.write(layer, out);
            case XYZ -> XyzRows.write(layer, out);
            case GEOJSON -> GeoJsonRows.write(layer, out);
            case LAS -> LasRows.write(layer, out, seekable);
        }
    }
}
