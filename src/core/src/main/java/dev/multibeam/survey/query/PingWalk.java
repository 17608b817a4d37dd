package dev.multibeam.survey.query;

import dev.multibeam.survey.index.PingReader;
import java.io.Closeable;
import java.io.IOException;

/** Steps through the pings of one file that may hold selected points, and gives their points when asked. Belongs to one thread. */
interface PingWalk extends Closeable {
    /** Moves to the next ping that cannot be ruled out without its points. */
    boolean next();

    /** What is known of the ping. {@link #decode} overwrites it with single points, so read it first. */
    Extent extent();

    int head();

    /** The tolerance to which its points are thinned already; 0 if it has them all. */
    default double tolerance() {
        return 0;
    }

    /** How many points the ping has if all are known to be selected; else 0. */
    int knownCount();

    /** Puts the ping's selected points first in {@link #slots}, and returns how many they are. */
    int decode() throws IOException;

    int[] slots();

    /** By slot, in the layers' CRS. */
    double[] x();

    double[] y();

    /** By slot; of soundings only. */
    double[] depth() throws IOException;

    /** A reader that has read the ping, once {@link #decode} has been called. */
    PingReader reader() throws IOException;
}
