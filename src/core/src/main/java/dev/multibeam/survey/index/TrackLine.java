package dev.multibeam.survey.index;

import dev.multibeam.georef.LocalFrame;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Times;
import java.util.stream.DoubleStream;

/** Gathers the vessel's positions and simplifies them into a line. */
final class TrackLine {
    /** Metres by which the line may pass beside a position. */
    private static final double TOLERANCE = 0.1;
    /** A longer time without a position breaks the line. */
    private static final long LONGEST_GAP = 120 * Times.SECOND;

    private final DoubleStream.Builder points = DoubleStream.builder();
    private final LocalFrame anchor = new LocalFrame();
    private long lastTime = Times.UNKNOWN;
    private double lastLongitude;
    private double lastLatitude;
    private boolean pending;
    /** The directions from the anchor that pass all positions since, in radians either side of the direction ahead. */
    private double left;

    private double right;
    /** A unit vector towards the first position that is clear of the anchor. */
    private double aheadNorth;

    private double aheadEast;
    private double farthest;

    void follow(Fixes fixes) {
        for (int i = 0; i < fixes.size(); i++) {
            add(fixes.times()[i], fixes.x()[i], fixes.y()[i]);
        }
    }

    void add(long time, double longitude, double latitude) {
        if (lastTime == Times.UNKNOWN || Math.abs(time - lastTime) > LONGEST_GAP) {
            if (lastTime != Times.UNKNOWN) {
                flush();
                points.add(Double.NaN).add(Double.NaN);
            }
            keep(longitude, latitude);
        } else {
            if (!fits(longitude, latitude)) {
                flush();
                fits(longitude, latitude);
            }
            pending = true;
        }
        lastTime = time;
        lastLongitude = longitude;
        lastLatitude = latitude;
    }

    /** Narrows the sector of directions to this position, unless the position lies outside it or turns back. */
    private boolean fits(double longitude, double latitude) {
        double north = anchor.northTo(longitude, latitude);
        double east = anchor.eastTo(longitude, latitude);
        double distance = Math.sqrt(north * north + east * east);
        // Short segments stay straight in any projection.
        if (distance < farthest - TOLERANCE || (pending && distance > 1000)) {
            return false;
        }
        if (distance > TOLERANCE) {
            if (farthest == 0) {
                aheadNorth = north / distance;
                aheadEast = east / distance;
            }
            double along = north * aheadNorth + east * aheadEast;
            double side = (east * aheadNorth - north * aheadEast) / distance;
            if (along <= 0 || side < left || side > right) {
                return false;
            }
            left = Math.max(left, side - TOLERANCE / distance);
            right = Math.min(right, side + TOLERANCE / distance);
            farthest = Math.max(farthest, distance);
        }
        return true;
    }

    private void flush() {
        if (pending) {
            keep(lastLongitude, lastLatitude);
        }
    }

    private void keep(double longitude, double latitude) {
        points.add(longitude).add(latitude);
        anchor.at(longitude, latitude);
        pending = false;
        left = -1;
        right = 1;
        farthest = 0;
    }

    /** Longitude and latitude pairs, with a pair of NaN at each break. Ends the gathering. */
    double[] simplified() {
        flush();
        return points.build().toArray();
    }
}
