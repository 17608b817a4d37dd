package dev.multibeam.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.io.WKBReader;

class GeoParquetExampleTest extends SparkFixture {
    @Test
    void writesPointsWithTheMetadataOfGeoParquet() throws Exception {
        Path out = folder.resolve("parquet");
        String[] arguments = {RemoteFiles.uri(threeLines()), out.toString()};
        spark();
        Class.forName("GeoParquet").getMethod("main", String[].class).invoke(null, (Object) arguments);

        List<Row> rows =
                spark().read().parquet(out.toString()).orderBy("time", "beam").collectAsList();
        assertThat(rows).hasSize(90);
        Coordinate point =
                new WKBReader().read(rows.get(1).<byte[]>getAs("geometry")).getCoordinate();
        assertThat(new double[] {point.x, point.y, point.z})
                .containsExactly(new double[] {10, 50.000005, -20}, within(1e-9));

        File[] files = out.toFile().listFiles((parent, name) -> name.endsWith(".parquet"));
        assertThat(files).isNotEmpty();
        for (File file : files) {
            try (ParquetFileReader reader = ParquetFileReader.open(
                    HadoopInputFile.fromPath(new org.apache.hadoop.fs.Path(file.toURI()), new Configuration()))) {
                JsonNode geo = new ObjectMapper()
                        .readTree(reader.getFileMetaData().getKeyValueMetaData().get("geo"));
                assertThat(geo.get("primary_column").asText()).isEqualTo("geometry");
                assertThat(geo.at("/columns/geometry/geometry_types/0").asText())
                        .isEqualTo("Point Z");
            }
        }
    }
}
