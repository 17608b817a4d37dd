package dev.multibeam.survey;

/** What is known of a file's points, a ping's, or one point, for a {@link Selection} to judge. Reused while iterating. */
public final class Extent {
    /** The row or slot of an extent that covers them all. */
    static final int WHOLE = -1;

    final SurveyFile file;
    int row = WHOLE;
    int slot = WHOLE;
    double minX;
    double minY;
    double maxX;
    double maxY;
    long firstMillis;
    long lastMillis;
    double minDepth;
    double maxDepth;

    /** All points of one kind in a file. */
    Extent(SurveyFile file, Points kind) {
        Totals totals = kind.of(file.summary());
        this.file = file;
        minX = totals.box().minX();
        minY = totals.box().minY();
        maxX = totals.box().maxX();
        maxY = totals.box().maxY();
        firstMillis = totals.millis().first();
        lastMillis = totals.millis().last();
        minDepth = totals.minDepth();
        maxDepth = totals.maxDepth();
    }

    void narrowToPoint(int pointSlot, double x, double y, double depth) {
        slot = pointSlot;
        minX = x;
        maxX = x;
        minY = y;
        maxY = y;
        minDepth = depth;
        maxDepth = depth;
    }
}
