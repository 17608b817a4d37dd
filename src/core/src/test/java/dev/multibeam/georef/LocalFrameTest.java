package dev.multibeam.georef;

import static org.assertj.core.api.Assertions.assertThat;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalFrameTest {
    @ParameterizedTest
    @CsvSource({"0, 0", "-38.4, 142.5", "60, 179.99", "78, -179.99", "-85, 10", "89.99, 45"})
    void offsetsAgreeWithTheGeodesicToACentimetre(double latitude, double longitude) {
        LocalFrame frame = new LocalFrame().at(longitude, latitude);
        double[] x = new double[1];
        double[] y = new double[1];
        for (double metres : new double[] {1, 50, 900, 5000, 20_000}) {
            for (int azimuth = 0; azimuth < 360; azimuth += 15) {
                frame.offset(
                        metres * Math.cos(Math.toRadians(azimuth)),
                        metres * Math.sin(Math.toRadians(azimuth)),
                        x,
                        y,
                        0);
                GeodesicData truth = Geodesic.WGS84.Direct(latitude, longitude, azimuth, metres);
                assertThat(Geodesic.WGS84.Inverse(y[0], x[0], truth.lat2, truth.lon2).s12)
                        .as("%s m at %s°", metres, azimuth)
                        .isLessThan(0.01);
                assertThat(x[0]).isBetween(-180.0, 180.0);
            }
        }
    }
}
