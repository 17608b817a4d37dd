package dev.multibeam.plugin;

import dev.multibeam.georef.Projection;
import dev.multibeam.model.Longitudes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Builds geometries in a CRS from longitudes and latitudes. In a geographic CRS they are cut at the antimeridian. */
final class Shapes {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private final Projection crs;

    Shapes(Projection crs) {
        this.crs = crs;
    }

    /** Null for a place that is unknown or that the CRS cannot hold. */
    @Nullable
    Point point(double longitude, double latitude, double elevation) {
        Coordinate place = project(longitude, latitude);
        place.setZ(elevation);
        return place.isValid() ? FACTORY.createPoint(place) : null;
    }

    private Coordinate project(double longitude, double latitude) {
        double[] xy = new double[2];
        crs.forward(Longitudes.wrap(longitude), latitude, xy);
        return new Coordinate(xy[0], xy[1]);
    }

    /** From longitude and latitude pairs with a pair of NaN at each break; null when there are none. */
    @Nullable
    MultiLineString lines(double[] track) {
        List<LineString> lines = new ArrayList<>();
        List<Coordinate> line = new ArrayList<>();
        for (int i = 0; i < track.length; i += 2) {
            Coordinate next = project(track[i], track[i + 1]);
            Coordinate last = line.isEmpty() ? next : line.get(line.size() - 1);
            if (!next.isValid()) {
                end(line, lines);
                continue;
            }
            if (crs.isGeographic() && Math.abs(next.x - last.x) > 180) {
                double edge = Math.copySign(180, last.x);
                double span = Longitudes.near(next.x, last.x) - last.x;
                double latitude = span == 0 ? last.y : last.y + (next.y - last.y) * (edge - last.x) / span;
                line.add(new Coordinate(edge, latitude));
                end(line, lines);
                line.add(new Coordinate(-edge, latitude));
            }
            line.add(next);
        }
        end(line, lines);
        return lines.isEmpty() ? null : FACTORY.createMultiLineString(lines.toArray(new LineString[0]));
    }

    private static void end(List<Coordinate> line, List<LineString> lines) {
        if (line.size() == 1) {
            // A vessel that lay still has a track of no length.
            line.add(line.get(0).copy());
        }
        if (!line.isEmpty()) {
            lines.add(FACTORY.createLineString(line.toArray(new Coordinate[0])));
        }
        line.clear();
    }

    /** The union of convex rings of longitude and latitude pairs. */
    MultiPolygon area(List<double[]> rings) {
        List<Geometry> pieces = new ArrayList<>();
        for (double[] ring : rings) {
            Coordinate[] corners = new Coordinate[ring.length / 2];
            for (int i = 0; i < corners.length; i++) {
                corners[i] = project(ring[2 * i], ring[2 * i + 1]);
                corners[i].x = crs.isGeographic() ? Longitudes.near(corners[i].x, ring[2 * i]) : corners[i].x;
            }
            pieces.add(FACTORY.createMultiPointFromCoords(corners).convexHull());
        }
        pieces.removeIf(piece -> !(piece instanceof Polygon));
        List<Polygon> polygons = new ArrayList<>();
        if (!pieces.isEmpty()) {
            Geometry union = OverlayNGRobust.union(pieces);
            Envelope reach = union.getEnvelopeInternal();
            if (crs.isGeographic() && (reach.getMinX() < -180 || reach.getMaxX() > 180)) {
                for (int turn = -360; turn <= 360; turn += 360) {
                    Geometry world = FACTORY.toGeometry(new Envelope(turn - 180, turn + 180, -90, 90));
                    collect(
                            AffineTransformation.translationInstance(-turn, 0)
                                    .transform(OverlayNGRobust.overlay(union, world, OverlayNG.INTERSECTION)),
                            polygons);
                }
            } else {
                collect(union, polygons);
            }
        }
        return FACTORY.createMultiPolygon(polygons.toArray(new Polygon[0]));
    }

    private static void collect(Geometry geometry, List<Polygon> polygons) {
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            if (geometry.getGeometryN(i) instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(polygon);
            }
        }
    }
}
