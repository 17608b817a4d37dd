package dev.multibeam.clean;

import dev.multibeam.georef.LocalFrame;
import java.util.Arrays;
import java.util.List;

/**
 * Compares a ping with the pings around it. Differences are shares of the range, or equally of the depth below the
 * transducer, and positive where the ping lies further away. Reusable; belongs to one thread.
 */
final class Neighbours {
    /** How many pings a ping is compared with. */
    static final int MOST = 4;

    /** Depths that differ by less than this share, plus {@link #LEAST_TOLERANCE} metres, agree. */
    private static final float TOLERANCE = 0.018f;

    private static final float LEAST_TOLERANCE = 0.03f;

    /** The tolerance grows by so many times the least gap between the neighbours' seabeds. */
    private static final float SPREAD = 2.5f;

    /** A ping further away than this share of the depth is allowed {@link #SLOPE} for the rest of the distance. */
    private static final float NEAR = 0.2f;

    private static final float SLOPE = 0.1f;

    /** How many soundings, evenly spread, stand for a whole ping. */
    private static final int SAMPLES = 21;

    private final LocalFrame frame = new LocalFrame();

    /** For each neighbour: metres from its position fix to the ping's, and the starboard part of that in its own frame. */
    private final float[] distance = new float[MOST];

    private final float[] shift = new float[MOST];
    private final float[] cosine = new float[MOST];

    /** For each neighbour, the median {@link #deeper} across the swath; NaN until it is needed. */
    private final float[] offset = new float[MOST];

    private final float[] values = new float[SAMPLES];
    private PingProfile ping = new PingProfile();
    private final PingProfile[] others = new PingProfile[MOST];
    private int count;

    /** The distances have been worked out, which most pings never need. */
    private boolean related;

    /** @param nearest two to {@link #MOST} pings of the same head that have soundings, the nearest first */
    void set(PingProfile middle, List<PingProfile> nearest) {
        ping = middle;
        count = nearest.size();
        for (int k = 0; k < count; k++) {
            others[k] = nearest.get(k);
        }
        related = false;
        Arrays.fill(offset, Float.NaN);
    }

    PingProfile ping() {
        return ping;
    }

    int count() {
        return count;
    }

    /** How many neighbours must confirm a sounding: two, or one of only two. */
    int quorum() {
        return Math.min(2, count - 1);
    }

    PingProfile get(int k) {
        return others[k];
    }

    /** Metres to starboard in a neighbour's frame of a place in the ping's. */
    float place(int k, float across) {
        relate();
        return across * cosine[k] + shift[k];
    }

    private void relate() {
        if (related) {
            return;
        }
        related = true;
        frame.at(ping.longitude, ping.latitude);
        for (int k = 0; k < count; k++) {
            PingProfile other = get(k);
            double north = -frame.northTo(other.longitude, other.latitude);
            double east = -frame.eastTo(other.longitude, other.latitude);
            distance[k] = (float) Math.sqrt(north * north + east * east);
            shift[k] = (float) (east * Math.cos(other.heading) - north * Math.sin(other.heading));
            cosine[k] = (float) Math.cos(ping.heading - other.heading);
        }
    }

    /** How much deeper a sounding is than the same beam of a neighbour. */
    float deeper(int k, int i) {
        PingProfile other = get(k);
        int j = other.near(ping.beam[i]);
        return 2 * (ping.depth[i] - other.depth[j]) / (ping.scale(i) + other.scale(j));
    }

    /** From the shallowest to the deepest of the neighbours, in a sounding's beam. */
    float span(int i) {
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            float deeper = deeper(k, i);
            least = Math.min(least, deeper);
            most = Math.max(most, deeper);
        }
        return most - least;
    }

    /**
     * The step to a sounding from the one before, less that between the same beams of a neighbour. The seabed's shape, heave and a
     * slope along the track all cancel. It is taken in range or in depth, whichever shows more.
     */
    float step(int k, int i) {
        PingProfile other = get(k);
        float inDepth = ping.depthStep(i);
        float inRange = ping.rangeStep(i);
        for (int j = other.near(ping.beam[i - 1]) + 1, last = other.near(ping.beam[i]); j <= last; j++) {
            inDepth -= other.depthStep(j);
            inRange -= other.rangeStep(j);
        }
        return Math.abs(inDepth) > Math.abs(inRange) ? inDepth : inRange;
    }

    /** The step from the sounding before, as far as most neighbours lack it. The step itself breaks a tie among them. */
    float jump(int i) {
        int size = 0;
        while (size < count) {
            values[size] = step(size, i);
            size++;
        }
        do {
            values[size++] = ping.depthStep(i);
        } while (size % 2 == 0);
        return median(size);
    }

    /** Whether more than a share of the ping, judged by a sample, is not {@link #isOnSeabed}. */
    boolean contradict(float share) {
        int samples = Math.min(SAMPLES, ping.count);
        int doubted = 0;
        for (int n = 0; n < samples && doubted + samples - n > share * samples; n++) {
            doubted += isOnSeabed(sample(n, samples, ping.count)) ? 0 : 1;
        }
        return doubted > share * samples;
    }

    /** The n-th of some indexes that are spread evenly below a number. */
    static int sample(int n, int samples, int all) {
        return (2 * n + 1) * all / (2 * samples);
    }

    /**
     * Whether a sounding lies on the seabed of enough neighbours, or on a step between the two before and the two after it.
     * The test is lenient, since it takes no account of the beams beside the sounding.
     */
    boolean isOnSeabed(int i) {
        float least = TOLERANCE + LEAST_TOLERANCE / ping.scale(i);
        int agreeing = 0;
        for (int k = 0; k < count && agreeing < 2; k++) {
            agreeing += Math.abs(deeper(k, i)) <= least ? 1 : 0;
        }
        return agreeing >= quorum() || isOnRoughSeabed(i, least);
    }

    private boolean isOnRoughSeabed(int i, float least) {
        for (int k = 0; k < count; k++) {
            values[k] = excess(k, i);
        }
        // Where the neighbours differ among themselves, the seabed is steep or rough and so may this ping.
        float tolerance = least + SPREAD * leastGap();
        int alike = 0;
        int rising = 0;
        int falling = 0;
        int before = 0;
        for (int k = 0; k < count; k++) {
            float allowed = tolerance + SLOPE * Math.max(0, distance[k] / ping.scale(i) - NEAR);
            boolean earlier = get(k).row < ping.row;
            float later = earlier ? -values[k] : values[k];
            alike += Math.abs(later) <= allowed ? 1 : 0;
            rising += later <= allowed ? 1 : 0;
            falling += later >= -allowed ? 1 : 0;
            before += earlier ? 1 : 0;
        }
        return alike >= quorum() || (before == 2 && count == MOST && Math.max(rising, falling) == count);
    }

    /** The least gap between the neighbours' {@link #values}, which one outlier among them does not widen. */
    private float leastGap() {
        float least = count < 3 ? 0 : Float.POSITIVE_INFINITY;
        for (int k = 1; k < count; k++) {
            for (int other = 0; other < k; other++) {
                least = Math.min(least, Math.abs(values[k] - values[other]));
            }
        }
        return least;
    }

    /** By how much a sounding lies beyond a neighbour's seabed: along its ray or beam for beam, whichever is less. */
    private float excess(int k, int i) {
        PingProfile other = get(k);
        float origin = place(k, ping.transducerAcross);
        float aside = place(k, ping.across[i]) - origin;
        float down = ping.depth[i] - ping.transducerDepth;
        float byBeam = deeper(k, i);
        // From the same beam, walk towards the ray until two soundings lie to either side of it.
        int j = other.near(ping.beam[i]);
        float off = (other.across[j] - origin) * down - (other.depth[j] - ping.transducerDepth) * aside;
        for (int direction = off > 0 ? -1 : 1; j + direction >= 0 && j + direction < other.count; j += direction) {
            int next = j + direction;
            float nextOff = (other.across[next] - origin) * down - (other.depth[next] - ping.transducerDepth) * aside;
            if ((nextOff > 0) != (off > 0)) {
                float depth = other.depth[j] + (other.depth[next] - other.depth[j]) * off / (off - nextOff);
                return lesser(byBeam, (ping.depth[i] - depth) / ping.scale(i));
            }
            off = nextOff;
        }
        return lesser(byBeam, (ping.depth[i] - other.depth[j]) / ping.scale(i));
    }

    /**
     * Whether a neighbour's whole swath is displaced from the ping's by about as much as some soundings are from theirs. It
     * is then a bad ping or lies up a slope, and would confirm them wherever they were.
     */
    boolean isDisplacedBy(int k, float share) {
        if (Float.isNaN(offset[k])) {
            int samples = Math.min(SAMPLES, ping.count);
            for (int n = 0; n < samples; n++) {
                values[n] = deeper(k, sample(n, samples, ping.count));
            }
            offset[k] = median(samples);
        }
        return Math.abs(offset[k] + share) < Math.abs(share) / 2;
    }

    /** Of the first {@link #values}, which are too few for a library's sort to pay. */
    private float median(int size) {
        for (int n = 1; n < size; n++) {
            float value = values[n];
            int at = n;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
        return values[size / 2];
    }

    /** The one of lesser magnitude. */
    static float lesser(float one, float other) {
        return Math.abs(one) <= Math.abs(other) ? one : other;
    }
}
