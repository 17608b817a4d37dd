package dev.multibeam.georef;

import dev.multibeam.model.Longitudes;
import dev.multibeam.model.Ping;

/**
 * Turns metres north and east of an origin into longitude and latitude on the WGS 84 ellipsoid, as the geodesic of
 * that length and azimuth would, to better than a centimetre. Reusable; belongs to one thread.
 */
public final class LocalFrame {
    private static final double A = 6_378_137;
    private static final double E2 = 0.0066943799901413165;
    /** The third-order error, in metres, at which the series gives way to the exact form. */
    private static final double SERIES_ERROR = 0.004;

    /** Radians within which {@link #distance} takes the Earth as flat, which is right to a part in a billion. */
    private static final double FLAT = 1e-4;

    private double longitude;
    private double latitude = Double.NaN;
    private double sin;
    private double cos;
    private double primeRadius;
    private double latitudePerNorth;
    private double latitudePerNorth2;
    private double latitudePerEast2;
    private double longitudePerEast;
    private double longitudePerEastNorth;
    private double seriesReach2;

    /** Moves the origin. */
    public LocalFrame at(double originLongitude, double originLatitude) {
        longitude = originLongitude;
        if (originLatitude == latitude) {
            return this;
        }
        latitude = originLatitude;
        sin = Math.sin(Math.toRadians(latitude));
        cos = Math.cos(Math.toRadians(latitude));
        double w2 = 1 - E2 * sin * sin;
        double tan = sin / cos;
        primeRadius = A / Math.sqrt(w2);
        double meridianRadius = primeRadius * (1 - E2) / w2;
        latitudePerNorth = Math.toDegrees(1 / meridianRadius);
        latitudePerNorth2 = -latitudePerNorth * 1.5 * E2 * sin * cos / (w2 * meridianRadius);
        latitudePerEast2 = -latitudePerNorth * tan / (2 * primeRadius);
        longitudePerEast = Math.toDegrees(1 / (primeRadius * cos));
        longitudePerEastNorth = longitudePerEast * tan / primeRadius;
        seriesReach2 =
                Math.min(Math.pow(3 * SERIES_ERROR * A * A / (1 + 3 * tan * tan), 2 / 3.0), A * A * cos * cos / 100);
        return this;
    }

    /** Writes the point's longitude, within -180 to 180, and its latitude at index {@code i} of the arrays. */
    public void offset(double north, double east, double[] longitudes, double[] latitudes, int i) {
        if (north * north + east * east <= seriesReach2) {
            longitudes[i] = Longitudes.wrap(seriesLongitude(north, east));
            latitudes[i] = seriesLatitude(north, east);
        } else {
            offsetFar(north, east, longitudes, latitudes, i);
        }
    }

    /** The same for a ping's detections, which lie along and across a heading of the given sine and cosine. */
    void offset(Ping ping, double sinHeading, double cosHeading, double[] longitudes, double[] latitudes) {
        double[] along = ping.along;
        double[] across = ping.across;
        for (int i = 0, count = ping.count; i < count; i++) {
            double north = along[i] * cosHeading - across[i] * sinHeading;
            double east = along[i] * sinHeading + across[i] * cosHeading;
            longitudes[i] = seriesLongitude(north, east);
            latitudes[i] = seriesLatitude(north, east);
            if (north * north + east * east > seriesReach2 || Math.abs(longitudes[i]) > 180) {
                offset(north, east, longitudes, latitudes, i);
            }
        }
    }

    private double seriesLongitude(double north, double east) {
        return longitude + east * (longitudePerEast + north * longitudePerEastNorth);
    }

    private double seriesLatitude(double north, double east) {
        return latitude + north * (latitudePerNorth + north * latitudePerNorth2) + east * east * latitudePerEast2;
    }

    /** For long offsets and near the poles: steps along the normal section, in Earth-centred coordinates. */
    private void offsetFar(double north, double east, double[] longitudes, double[] latitudes, int i) {
        double drop = (north * north * Math.toRadians(latitudePerNorth) + east * east / primeRadius) / 2;
        double shortening = 1 - (north * north + east * east) / (6 * primeRadius * primeRadius);
        double x = (primeRadius - drop) * cos - north * shortening * sin;
        double y = east * shortening;
        double z = (primeRadius * (1 - E2) - drop) * sin + north * shortening * cos;
        longitudes[i] = Longitudes.wrap(longitude + Math.toDegrees(Math.atan2(y, x)));
        latitudes[i] = Math.toDegrees(Math.atan2(z, (1 - E2) * Math.sqrt(x * x + y * y)));
    }

    /** Metres north from the origin to a point nearby. */
    public double northTo(double pointLongitude, double pointLatitude) {
        double turn = Math.toRadians(pointLongitude - longitude);
        return (pointLatitude - latitude) / latitudePerNorth
                + sin * parallelRadius(pointLatitude) * (1 - Math.cos(turn));
    }

    /** Metres east from the origin to a point nearby. */
    public double eastTo(double pointLongitude, double pointLatitude) {
        return parallelRadius(pointLatitude) * Math.sin(Math.toRadians(pointLongitude - longitude));
    }

    private double parallelRadius(double pointLatitude) {
        return primeRadius * Math.cos(Math.toRadians(pointLatitude));
    }

    /** The straight distance between two points in metres, on a sphere: good to half a percent at any length. */
    public static double distance(double longitude1, double latitude1, double longitude2, double latitude2) {
        double north = Math.toRadians(latitude2 - latitude1);
        double east = Math.toRadians(longitude2 - longitude1);
        if (Math.abs(north) + Math.abs(east) < FLAT) {
            east *= Math.cos(Math.toRadians(latitude1 + latitude2) / 2);
            return A * Math.sqrt(north * north + east * east);
        }
        north = Math.sin(north / 2);
        east = Math.sin(east / 2);
        return 2
                * A
                * Math.sqrt(north * north
                        + Math.cos(Math.toRadians(latitude1)) * Math.cos(Math.toRadians(latitude2)) * east * east);
    }
}
