package dev.multibeam.georef;

import dev.multibeam.model.Longitudes;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.ExtendedTransverseMercatorProjection;
import org.locationtech.proj4j.proj.StereographicAzimuthalProjection;

/** UTM and UPS on WGS 84, built without proj4j's parser, which loads a hundred classes. */
final class Wgs84Grids {
    private Wgs84Grids() {}

    static Projection transverseMercator(double centralMeridian, boolean north) {
        double meridian = Longitudes.wrap(centralMeridian);
        double zone = (meridian + 183) / 6;
        var formula = new ExtendedTransverseMercatorProjection();
        formula.setProjectionLongitudeDegrees(meridian);
        formula.setScaleFactor(0.9996);
        formula.setFalseEasting(500_000);
        formula.setFalseNorthing(north ? 0 : 10_000_000);
        if (zone == Math.rint(zone)) {
            return grid(
                    "EPSG:" + ((north ? 32600 : 32700) + (int) zone),
                    "WGS 84 / UTM zone " + (int) zone + (north ? "N" : "S"),
                    formula);
        }
        return grid(
                "+proj=tmerc +lat_0=0 +lon_0=" + meridian + " +k_0=0.9996 +x_0=500000 +y_0=" + (north ? 0 : 10_000_000)
                        + " +datum=WGS84",
                "WGS 84 / transverse Mercator on " + meridian,
                formula);
    }

    static Projection polar(boolean north) {
        var formula = new StereographicAzimuthalProjection();
        formula.setProjectionLatitudeDegrees(north ? 90 : -90);
        formula.setTrueScaleLatitudeDegrees(90);
        formula.setScaleFactor(0.994);
        formula.setFalseEasting(2_000_000);
        formula.setFalseNorthing(2_000_000);
        // 32661 and 32761 are the same grids with the northing first.
        return north
                ? grid("EPSG:5041", "WGS 84 / UPS North (E,N)", formula)
                : grid("EPSG:5042", "WGS 84 / UPS South (E,N)", formula);
    }

    private static Projection grid(String id, String name, org.locationtech.proj4j.proj.Projection formula) {
        formula.setEllipsoid(Ellipsoid.WGS84);
        formula.initialize();
        return new DatumProjection(id, name, GeodeticDatum.WGS84, 0, new MapPlane(formula), 1);
    }
}
