package dev.multibeam.clean;

/**
 * How much the steps between beams vary from ping to ping around the ends of a run, as mean magnitudes of
 * {@link Neighbours#step}. Reusable; belongs to one thread.
 */
final class Scatter {
    /** How many beams to either side of each end are measured. */
    private static final int AROUND = 10;

    /** Over how many beams {@link #drift} is taken. */
    private static final int SPAN = 7;

    /** A greater step is likely an outlier's or an object's. It counts as this much noise, and not at all as drift. */
    private static final float MOST = 0.04f;

    private final float[] steps = new float[2 * AROUND + 1];

    /** From one beam to the next. */
    float noise;

    /** Over several beams. Where beams graze the seabed, their detections wander together, which {@link #noise} hardly shows. */
    float drift;

    /**
     * @param start the index of the run's first sounding
     * @param end just after its last
     * @param leftOut for each of the ping's soundings
     */
    void measure(Neighbours neighbours, int start, int end, boolean[] leftOut) {
        float noiseSum = 0;
        float driftSum = 0;
        int noises = 0;
        int drifts = 0;
        for (int n = 0; n < 2 * neighbours.count(); n++) {
            int middle = n % 2 == 0 ? start : end;
            int last = Math.min(neighbours.ping().count - 1, middle + AROUND);
            int count = 0;
            float sum = 0;
            for (int i = Math.max(1, middle - AROUND); i <= last; i++) {
                if (i == start || i == end || leftOut[i] || leftOut[i - 1]) {
                    continue;
                }
                float step = neighbours.step(n / 2, i);
                noiseSum += Math.min(MOST, Math.abs(step));
                noises++;
                if (Math.abs(step) <= MOST) {
                    sum += count < SPAN ? step : step - steps[count - SPAN];
                    steps[count++] = step;
                    driftSum += count < SPAN ? 0 : Math.min(MOST, Math.abs(sum));
                    drifts += count < SPAN ? 0 : 1;
                }
            }
        }
        noise = noiseSum / Math.max(1, noises);
        drift = driftSum / Math.max(1, drifts);
    }
}
