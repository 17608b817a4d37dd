package dev.multibeam.georef;

import dev.multibeam.model.Geodesy;
import dev.multibeam.model.InputException;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;

/** Reads "+proj=..." definitions. */
final class ProjDefinitions {
    private ProjDefinitions() {}

    static Projection read(String definition) throws InputException {
        try {
            var crs = new CRSFactory().createFromParameters(definition, definition);
            var ellipsoid = crs.getDatum().getEllipsoid();
            double[] t = crs.getDatum().getTransformToWGS84();
            GeodeticDatum datum = GeodeticDatum.unshifted(ellipsoid.getA(), ellipsoid.getEccentricitySquared());
            if (t != null) {
                datum = new GeodeticDatum(
                        datum.semiMajorAxis(),
                        datum.eccentricity2(),
                        new Geodesy.Xyz(t[0], t[1], t[2]),
                        t.length > 3 ? new Geodesy.Xyz(t[3], t[4], t[5]) : GeodeticDatum.NONE,
                        t.length > 3 ? t[6] : 1,
                        true);
            }
            var formula = crs.getProjection();
            return formula.isGeographic()
                    ? DatumProjection.geographic(definition, definition, datum, 0)
                    : new DatumProjection(
                            definition, definition, datum, 0, new MapPlane(formula), 1 / formula.getFromMetres());
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw new InputException("\"" + definition + "\" is not a usable PROJ definition: " + e.getMessage(), e);
        }
    }
}
