package dev.multibeam.clean;

import java.util.BitSet;

/**
 * Looks in the neighbouring pings for an object that a run of soundings may be a part of. A rock, mast or wreck falls into
 * other beams from ping to ping, and changes its outline, so the search goes by place and not by beam. Belongs to one thread.
 */
final class ObjectSearch {
    /** Soundings of one object lie within this share of its clearance, which is its distance from the seabed. */
    private static final float ALIKE = 0.4f;

    /** And within these shares of the range, up and down and to the side. */
    private static final float MOST_HEIGHT = 0.06f;

    private static final float MOST_WIDTH = 0.02f;

    /** An object stands clear by this share of its range, and by twice the drift of the soundings around it. */
    private static final float LEAST_CLEARANCE = 0.01f;

    /** From how many beams beside a run their spacing is taken. */
    private static final int BESIDE = 4;

    private final Neighbours neighbours;
    private final BitSet matched = new BitSet();
    private PingProfile ping = new PingProfile();
    private int[] members = new int[0];
    private int size;
    private boolean[] leftOut = new boolean[0];

    /** Metres to the side within which places are the same, as the beams are that far apart. */
    private float slack;

    ObjectSearch(Neighbours neighbours) {
        this.neighbours = neighbours;
    }

    /**
     * @param run begins with the indexes of a run's soundings, rising
     * @param length how many they are
     * @param ignored for each of the ping's soundings, whether it is known not to be the seabed
     */
    void set(int[] run, int length, boolean[] ignored) {
        ping = neighbours.ping();
        members = run;
        size = length;
        leftOut = ignored;
        slack = 1.2f * spacing();
    }

    /**
     * Whether two neighbours have soundings at the run's place, or an adjacent one has a close match of several beams.
     *
     * @param height the magnitude of the lesser jump beside the run
     * @param jump that of the greater
     * @param drift see {@link Scatter#drift}
     */
    boolean isSeen(float height, float jump, float drift) {
        float range = ping.range(members[size / 2]);
        float clearance = Math.max(aboveNeighbours(), Math.min(jump * range, fromOwnPing()));
        if (clearance < Math.max(LEAST_CLEARANCE, 2 * drift) * range) {
            return false;
        }
        float reach = Math.min(ALIKE * clearance, MOST_HEIGHT * range);
        float width = slack + MOST_WIDTH * range;
        int seen = 0;
        for (int k = 0; k < neighbours.count(); k++) {
            if (3 * matches(k, reach, width) >= size && !neighbours.isDisplacedBy(k, -height)) {
                boolean adjacent = k < 2 && size >= 2;
                seen += adjacent && matches(k, reach / 2, width) >= Math.max(2, (size + 1) / 2) ? 2 : 1;
            }
        }
        return seen >= 2;
    }

    /** Metres between the beams beside the run. The lesser side counts, as a shadow or a spike widens the gaps. */
    private float spacing() {
        int before = members[0] - 1;
        int after = members[size - 1] + 1;
        float least = Float.POSITIVE_INFINITY;
        if (before >= BESIDE) {
            least = Math.abs(ping.across[before] - ping.across[before - BESIDE]);
        }
        if (after + BESIDE < ping.count) {
            least = Math.min(least, Math.abs(ping.across[after + BESIDE] - ping.across[after]));
        }
        return Float.isInfinite(least) ? 0 : least / BESIDE;
    }

    /** Metres from the middle of the run to the seabed, as the two neighbours that come least near it have it. */
    private float aboveNeighbours() {
        int middle = members[size / 2];
        float furthest = 0;
        float second = 0;
        for (int k = 0; k < neighbours.count(); k++) {
            PingProfile other = neighbours.get(k);
            float place = neighbours.place(k, ping.across[middle]);
            int same = other.near(ping.beam[middle]);
            float nearest = squareDistance(other.across[same] - place, other.depth[same] - ping.depth[middle]);
            for (int j = 0; j < other.count; j++) {
                float down = other.depth[j] - ping.depth[middle];
                if (down * down < nearest) {
                    float square = squareDistance(aside(other.across[j], ping.across[middle], place), down);
                    nearest = square < nearest ? square : nearest;
                }
            }
            second = Math.max(second, Math.min(nearest, furthest));
            furthest = Math.max(furthest, nearest);
        }
        return (float) Math.sqrt(second);
    }

    /** Metres from the middle of the run to the rest of its ping, which serves for an object that all neighbours have. */
    private float fromOwnPing() {
        int middle = members[size / 2];
        float nearest = Float.POSITIVE_INFINITY;
        for (int i = 0; i < ping.count; i++) {
            float square = squareDistance(ping.across[i] - ping.across[middle], ping.depth[i] - ping.depth[middle]);
            if (square < nearest && !leftOut[i] && (i < members[0] || i > members[size - 1])) {
                nearest = square;
            }
        }
        return (float) Math.sqrt(nearest);
    }

    /**
     * How many soundings of a neighbour lie near one of the run's; 0 unless they match half of the run.
     *
     * @param reach metres in any direction
     * @param width metres to the side
     */
    private int matches(int k, float reach, float width) {
        PingProfile other = neighbours.get(k);
        float top = Float.POSITIVE_INFINITY;
        float port = Float.POSITIVE_INFINITY;
        float starboard = Float.NEGATIVE_INFINITY;
        float bottom = Float.NEGATIVE_INFINITY;
        for (int n = 0; n < size; n++) {
            top = Math.min(top, ping.depth[members[n]] - reach);
            bottom = Math.max(bottom, ping.depth[members[n]] + reach);
            float across = ping.across[members[n]];
            port = Math.min(port, Math.min(across, neighbours.place(k, across)) - width);
            starboard = Math.max(starboard, Math.max(across, neighbours.place(k, across)) + width);
        }
        matched.clear();
        int matches = 0;
        for (int j = 0; j < other.count; j++) {
            if (other.across[j] < port
                    || other.across[j] > starboard
                    || other.depth[j] < top
                    || other.depth[j] > bottom) {
                continue;
            }
            boolean near = false;
            for (int n = 0; n < size; n++) {
                float across = ping.across[members[n]];
                float apart = aside(other.across[j], across, neighbours.place(k, across));
                if (apart <= width && squareDistance(apart, other.depth[j] - ping.depth[members[n]]) <= reach * reach) {
                    matched.set(n);
                    near = true;
                }
            }
            matches += near ? 1 : 0;
        }
        return 2 * matched.cardinality() >= size ? matches : 0;
    }

    /**
     * Metres from a neighbour's sounding to one of the ping's, whose place is tried both beside the vessel and on the Earth,
     * since position fixes can be further out than an object is wide.
     */
    private static float aside(float other, float besideVessel, float onEarth) {
        return Math.abs(Neighbours.lesser(other - besideVessel, other - onEarth));
    }

    private float squareDistance(float across, float down) {
        float beyond = Math.abs(across) - slack;
        return (beyond > 0 ? beyond * beyond : 0) + down * down;
    }
}
