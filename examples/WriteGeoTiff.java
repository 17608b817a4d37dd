import java.io.File;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.gce.geotiff.GeoTiffWriter;

/**
 * Writes the shoalest depths of a survey with GeoTools' own GeoTIFF writer.
 *
 * <pre>java -cp "$(./multibeam classpath)" examples/WriteGeoTiff.java multibeam-demo/survey shoalest.tif</pre>
 */
final class WriteGeoTiff {
    public static void main(String[] arguments) throws Exception {
        File survey = new File(arguments.length > 0 ? arguments[0] : "multibeam-demo/survey");
        File output = new File(arguments.length > 1 ? arguments[1] : "shoalest.tif");
        GridCoverage2DReader reader = GridFormatFinder.findFormat(survey).getReader(survey);
        GeoTiffWriter writer = new GeoTiffWriter(output);
        try {
            GridCoverage2D shoalest = reader.read("shoalest", null);
            writer.write(shoalest, null);
            System.out.println("Wrote " + output);
        } finally {
            writer.dispose();
            reader.dispose();
        }
    }
}
