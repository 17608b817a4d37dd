package dev.multibeam.georef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:32610 | -122.1 | 36.7 | 580392.9168 | 4061970.5984
            epsg:32760 | -179.5 | -40 | 798791.5570 | 5566372.6597
            5041 | 30 | 86 | 2222134.2147 | 1615252.2541
            5042 | -130 | -85 | 1574494.9519 | 1642958.8711
            """)
    void agreesWithProj(String definition, double longitude, double latitude, double x, double y) throws Exception {
        Projection projection = Projections.builtIn(definition).orElseThrow();
        double[] point = new double[2];
        projection.forward(longitude, latitude, point);
        assertThat(point).containsExactly(new double[] {x, y}, within(0.005));
        projection.inverse(point[0], point[1], point);
        assertThat(point).containsExactly(new double[] {longitude, latitude}, within(1e-9));
    }
}
