package dev.multibeam.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A Kongsberg recording with known outliers, each 4% to 40% too near or too far on its own ray: spikes, bursts of 3 to 20
 * beams, and one whole ping. An object 8% of the depth high covers 12 beams of 6 pings.
 */
public final class PlantedOutliers {
    public final AllFile file;

    /** By ping number, head and beam: true for an outlier, false for a part of the object. */
    public final Map<List<Integer>, Boolean> planted = new HashMap<>();

    private final Random random;
    private int row;

    public PlantedOutliers(Path recording, int seed) throws IOException {
        file = AllFile.of(recording);
        random = new Random(seed);
        int pings = (int)
                file.records().stream().filter(datagram -> datagram[5] == 'X').count();
        int first = pings / 4 + random.nextInt(pings / 4);
        double middle = 0.3 + 0.3 * random.nextDouble();
        file.change('X', ping -> {
            int beams = ping.getShort(28);
            if (row >= first && row < first + 6) {
                move(ping, (int) (middle * beams), 12, 0.92, false);
            }
            if (row++ == pings * 7 / 8) {
                move(ping, 0, beams, 0.85, true);
            }
            if (random.nextInt(5) == 0) {
                move(ping, random.nextInt(beams), 3 + random.nextInt(18), error(), true);
            }
            for (int spike = 0; spike < beams / 100; spike++) {
                move(ping, random.nextInt(beams), 1, error(), true);
            }
        });
    }

    private double error() {
        return 1 + (random.nextBoolean() ? 0.04 : -0.04) * Math.pow(10, random.nextDouble());
    }

    private void move(ByteBuffer ping, int from, int count, double factor, boolean outlier) {
        for (int beam = from; beam < Math.min(from + count, ping.getShort(28)); beam++) {
            int at = 40 + 20 * beam;
            List<Integer> key =
                    List.of(Short.toUnsignedInt(ping.getShort(16)), Short.toUnsignedInt(ping.getShort(18)), beam);
            if ((ping.get(at + 16) | ping.get(at + 17)) >= 0 && planted.putIfAbsent(key, outlier) == null) {
                for (int axis = 0; axis < (outlier ? 3 : 1); axis++) {
                    ping.putFloat(at + 4 * axis, (float) (factor * ping.getFloat(at + 4 * axis)));
                }
            }
        }
    }
}
