package dev.multibeam.app.serve;

/** How much one request may hold and ask for. */
final class Limits {
    /** The request line, with its query, and the headers. */
    static final int HEADER_BYTES = 32 << 10;

    static final int BODY_BYTES = 1 << 20;

    /** Pixels. The largest image takes at most a quarter of the heap. */
    static final int IMAGE_SIDE = Math.min(
            4096, Integer.highestOneBit((int) Math.sqrt(Runtime.getRuntime().maxMemory() / 16.0)));

    static final int LAYERS = 16;

    /** In one answer. Paging reaches the rest. */
    static final int FEATURES = 100_000;

    /** For each layer of a GetFeatureInfo. */
    static final int PICKED_FEATURES = 100;

    static final int CQL_CHARACTERS = 16_000;

    /** Of brackets. The time that the CQL parser takes multiplies with each level. */
    static final int CQL_DEPTH = 10;

    static final int XML_DEPTH = 50;

    /** Comparisons, operators and geometries in one filter. */
    static final int FILTER_TERMS = 1000;

    static final int PATTERN_CHARACTERS = 200;

    /** Of DWITHIN and BEYOND, which take the ground as flat. */
    static final int DISTANCE_METRES = 100_000;

    /** No place on Earth has a larger one, in any unit. */
    static final double COORDINATE = 1e12;

    static final int TIMES = 100;

    private Limits() {}
}
