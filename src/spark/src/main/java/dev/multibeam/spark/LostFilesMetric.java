package dev.multibeam.spark;

import org.apache.spark.sql.connector.metric.CustomSumMetric;

/** Counts the files that were indexed but failed while a query read them. Public because Spark makes it by its name. */
public final class LostFilesMetric extends CustomSumMetric {
    static final String NAME = "lostFiles";

    /** For Spark. */
    public LostFilesMetric() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "files that could not be read to their end";
    }
}
