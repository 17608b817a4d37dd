import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetWriteSupport;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Writes a survey's soundings as GeoParquet 1.1: points of longitude, latitude and elevation, with all attributes.
 * Takes the survey's path and a new folder. docs/spark.md shows how to compile and submit it.
 */
public class GeoParquet {
    /** What makes a Parquet file GeoParquet. Without a "crs", it is longitude and latitude on WGS 84. */
    static final String GEO = """
            {"version": "1.1.0", "primary_column": "geometry",
             "columns": {"geometry": {"encoding": "WKB", "geometry_types": ["Point Z"]}}}""";

    public static void main(String[] arguments) {
        if (arguments.length != 2) {
            System.err.println("usage: GeoParquet SURVEY FOLDER");
            System.exit(2);
        }
        SparkSession spark = SparkSession.builder().getOrCreate();
        // Spark's default, INT96, is not a type of Parquet's that other readers must know.
        spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        UserDefinedFunction point = udf((UDF3<Double, Double, Double, byte[]>) GeoParquet::point, DataTypes.BinaryType);
        spark.read()
                .format("multibeam")
                .option("crs", "EPSG:4326")
                .load(arguments[0])
                .withColumn("geometry", point.apply(col("x"), col("y"), col("z")))
                .drop("x", "y", "z")
                .write()
                .format(Format.class.getName())
                .save(arguments[1]);
    }

    /** Well-known binary: little-endian, type 1001 (a point with Z), and the coordinates. */
    static byte[] point(double x, double y, double z) {
        ByteBuffer bytes = ByteBuffer.allocate(29).order(ByteOrder.LITTLE_ENDIAN);
        return bytes.put((byte) 1)
                .putInt(1001)
                .putDouble(x)
                .putDouble(y)
                .putDouble(z)
                .array();
    }

    /** Spark's Parquet writer has no option for more metadata, so this one puts {@link Footer} in its place. */
    public static class Format extends ParquetFileFormat {
        @Override
        public OutputWriterFactory prepareWrite(
                SparkSession spark,
                Job job,
                scala.collection.immutable.Map<String, String> options,
                StructType schema) {
            OutputWriterFactory writers = super.prepareWrite(spark, job, options, schema);
            ParquetOutputFormat.setWriteSupportClass(job, Footer.class);
            return writers;
        }
    }

    /** Adds {@link #GEO} to each file's metadata. */
    public static class Footer extends ParquetWriteSupport {
        @Override
        public WriteContext init(Configuration configuration) {
            WriteContext plain = super.init(configuration);
            Map<String, String> metadata = new HashMap<>(plain.getExtraMetaData());
            metadata.put("geo", GEO);
            return new WriteContext(plain.getSchema(), metadata);
        }
    }
}
