package dev.multibeam.format;

import dev.multibeam.model.Fixes;
import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Gathers the rows of a format whose pings carry their own positions, and have no checksum to protect them. */
public final class LocatedPings {
    /** For degrees of latitude: 100 m at once, and 50 m more each second. */
    private static final Outliers POSITION = new Outliers(1e-3, 5e-4, 0);
    /** For seconds of the clock. */
    private static final Outliers CLOCK = new Outliers(3600, 0, 0);

    /** The swaths of one ping lie closer in time than this, and would give the track a speed that is all noise. */
    private static final long CLOSEST_FIXES = 15 * Times.MILLISECOND;

    private final List<Located> pings = new ArrayList<>();

    private record Located(PingTable.Row row, double longitude, double latitude) {}

    /** Adds the file's next ping. Its position is NaN if it has none. */
    public void add(PingTable.Row row, double longitude, double latitude) {
        pings.add(new Located(row, longitude, latitude));
    }

    /** A copy to drop pings from, while this one goes on gathering. */
    public LocatedPings copy() {
        LocatedPings copy = new LocatedPings();
        pings.forEach(ping -> copy.add(ping.row.copy(), ping.longitude, ping.latitude));
        return copy;
    }

    /** Drops the pings whose position or time stands alone among those around them, and notes them in {@code warnings}. */
    public void dropStrays(Warnings warnings) {
        int count = pings.size();
        // The length of a degree of longitude, in degrees of latitude.
        double shrunk = Math.cos(Math.toRadians(meanLatitude()));
        BitSet lone = POSITION.among(count, i -> pings.get(i).row.time, i -> pings.get(i).latitude);
        lone.or(new Outliers(POSITION.tolerance() / shrunk, POSITION.rate() / shrunk, 360)
                .among(count, i -> pings.get(i).row.time, i -> pings.get(i).longitude));
        // A first or last ping may well lie an hour from the rest.
        BitSet late = CLOCK.among(count, i -> 0, i -> Times.seconds(pings.get(i).row.time));
        late.clear(0);
        late.clear(Math.max(0, count - 1));
        lone.or(late);
        if (!lone.isEmpty()) {
            List<Located> all = List.copyOf(pings);
            pings.clear();
            for (int i = 0; i < count; i++) {
                if (lone.get(i)) {
                    warnings.add(Outliers.LONE_PING, all.get(i).row.offset);
                } else {
                    pings.add(all.get(i));
                }
            }
        }
    }

    /** 0 if no ping has one. */
    private double meanLatitude() {
        double sum = 0;
        int count = 0;
        for (Located ping : pings) {
            if (Double.isFinite(ping.latitude)) {
                sum += ping.latitude;
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    /** Drops pings that turn out to be unusable. */
    public void removeIf(Predicate<PingTable.Row> unusable) {
        pings.removeIf(ping -> unusable.test(ping.row));
    }

    public List<PingTable.Row> rows() {
        return pings.stream().map(Located::row).toList();
    }

    /**
     * The pings' positions as a track, so that whatever else is placed at a ping's time agrees with its soundings.
     *
     * @param logged geographic fixes of the same point, which fill in where there is no ping within a second
     */
    public Fixes fixes(Fixes logged) {
        Fixes.Builder fixes = new Fixes.Builder(PositionFrame.GEOGRAPHIC);
        Series.Builder times = new Series.Builder();
        long last = 0;
        for (Located ping : pings) {
            if (Math.abs(ping.row.time - last) >= CLOSEST_FIXES
                    && fixes.add(ping.row.time, ping.longitude, ping.latitude, Double.NaN, Double.NaN)) {
                last = ping.row.time;
                times.add(last, 0);
            }
        }
        Series pinged = times.build();
        for (int i = 0; i < logged.size(); i++) {
            if (pinged.secondsToNearest(logged.times()[i]) > 1) {
                fixes.copy(logged, i);
            }
        }
        return fixes.build();
    }
}
