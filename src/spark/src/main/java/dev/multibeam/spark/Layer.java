package dev.multibeam.spark;

import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import dev.multibeam.model.InputException;
import java.util.Locale;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;

/** The layers and their columns, named as the data store's attributes. They never change; new ones go at the end. */
enum Layer {
    SOUNDINGS,
    PINGS,
    TRACKS,
    WARNINGS;

    static Layer named(String name) throws InputException {
        for (Layer layer : values()) {
            if (layer.name().equalsIgnoreCase(name.strip())) {
                return layer;
            }
        }
        throw new InputException("bad value \"" + name + "\" for layer: expected soundings, pings, tracks or warnings");
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * The columns.
     *
     * @param horizontal describes the columns of coordinates
     * @param vertical describes those of depths and elevations
     */
    StructType schema(Metadata horizontal, Metadata vertical) {
        StructType point =
                new StructType().add("x", DoubleType, false, horizontal).add("y", DoubleType, false, horizontal);
        return switch (this) {
            case SOUNDINGS ->
                withPing(point.add("z", DoubleType, false, vertical)
                                .add("time", TimestampType, false)
                                .add("depth", DoubleType, false, vertical)
                                .add("backscatter", FloatType))
                        .add("beam", IntegerType, false)
                        .add("angle", FloatType)
                        .add("quality", IntegerType, false)
                        .add("rejected", BooleanType, false);
            case PINGS ->
                with(
                                withPing(point.add("z", DoubleType).add("time", TimestampType, false)),
                                DoubleType,
                                "heading",
                                "roll",
                                "pitch",
                                "heave",
                                "sound_speed",
                                "nadir_depth")
                        .add("dead_reckoned", BooleanType, false);
            case TRACKS ->
                with(new StructType().add("geom", BinaryType, true, horizontal), StringType, "file", "format", "sonar")
                        .add("start_time", TimestampType)
                        .add("end_time", TimestampType)
                        .add("pings", LongType)
                        .add("soundings", LongType)
                        .add("min_depth", DoubleType)
                        .add("max_depth", DoubleType)
                        .add("warnings", StringType)
                        .add("unlocated", LongType)
                        .add("vertical_reference", StringType);
            case WARNINGS -> new StructType().add("warning", StringType, false);
        };
    }

    private static StructType withPing(StructType schema) {
        return schema.add("file", StringType, false)
                .add("head", IntegerType, false)
                .add("ping", LongType, false);
    }

    private static StructType with(StructType schema, DataType type, String... names) {
        StructType longer = schema;
        for (String name : names) {
            longer = longer.add(name, type);
        }
        return longer;
    }
}
