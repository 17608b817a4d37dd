package dev.multibeam.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.model.Longitudes;
import dev.multibeam.testing.AllFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line of 50 pings that covers 100 m by 40 m, north of 60° N 5° E. */
class WmsTest {
    private static final String MAP =
            "wms?service=WMS&request=GetMap&styles=&format=image/png&transparent=true&width=100&height=100";
    private static final String AREA = "&version=1.1.1&srs=EPSG:4326&bbox=4.999,59.9999,5.001,60.001";

    @TempDir
    static Path folder;

    private static Served served;

    @BeforeAll
    static void serve() throws IOException {
        Served.line(folder.resolve("line.all"), 50, 41);
        served = new Served(folder, "cell=2");
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    /** Each box is 20 m wide, with the start of the line in its middle, so the northern half is painted. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "version=1.1.1&srs=EPSG:4326&bbox=4.99982,59.99991,5.00018,60.00009",
                "version=1.3.0&crs=EPSG:4326&bbox=59.99991,4.99982,60.00009,5.00018",
                "version=1.3.0&crs=CRS:84&bbox=4.99982,59.99991,5.00018,60.00009",
                "version=1.3.0&crs=EPSG:3857&bbox=556577.45,8399717.89,556617.45,8399757.89",
                "version=1.3.0&crs=EPSG:32631&bbox=611534.04,6653087.44,611554.04,6653107.44",
                "version=1.3.0&crs=EPSG:3035&bbox=4109781.66,4041538.12,4109801.66,4041558.12",
                "version=1.1.1&srs=EPSG:3035&bbox=4041538.12,4109781.66,4041558.12,4109801.66"
            })
    void mapsHaveTheAxisOrderOfTheirVersion(String area) throws IOException {
        for (String layer : List.of("bathymetry", "footprints")) {
            BufferedImage map = served.image(MAP + "&layers=" + layer + "&" + area);
            assertThat(Served.painted(map.getSubimage(0, 0, 100, 35))).as(layer).isGreaterThan(3000);
            assertThat(Served.painted(map.getSubimage(0, 65, 100, 35)))
                    .as(layer)
                    .isZero();
        }
    }

    @Test
    void everyAdvertisedLayerHasAMapAndALegend() throws IOException {
        List<String> layers =
                Served.all("queryable=\"1\">\\s*<Name>(\\w+)", served.text("wms?request=GetCapabilities"));
        assertThat(layers)
                .contains(
                        "bathymetry",
                        "shoalest",
                        "deviation",
                        "density",
                        "backscatter",
                        "soundings",
                        "pings",
                        "tracks",
                        "footprints",
                        "casts",
                        "targets");
        for (String layer : layers) {
            assertThat(Served.painted(served.image(MAP + AREA + "&layers=" + layer)) > 0)
                    .as(layer)
                    .isEqualTo(!Set.of("targets", "echoes").contains(layer));
            assertThat(Served.painted(served.image("wms?request=GetLegendGraphic&layer=" + layer)))
                    .isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bathymetry", "soundings", "pings"})
    void timeLeavesOutTheOtherPings(String layer) throws IOException {
        BufferedImage map =
                served.image(MAP + AREA + "&layers=" + layer + "&time=2024-05-06T12:00:30Z/2024-05-06T12:01:00Z");
        assertThat(Served.painted(map.getSubimage(0, 0, 100, 45))).isPositive();
        assertThat(Served.painted(map.getSubimage(0, 50, 100, 50))).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        soundings  | text/plain              | depth = 30.000
        soundings  | text/html               | <th>depth</th><td>30.000</td>
        soundings  | application/vnd.ogc.gml | 5.000000000 60.0001795
        bathymetry | application/json        | "bathymetry":-30.000
        """)
    void featureInfoGivesWhatLiesAtThePixel(String layer, String format, String expected) throws IOException {
        assertThat(served.text(
                        "wms?request=GetFeatureInfo&version=1.3.0&crs=EPSG:4326&bbox=60.0001695,4.99998,60.0001895,5.00002&width=101&height=101&i=50&j=50&query_layers="
                                + layer + "&info_format=" + format))
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        layers=roads          | LayerNotDefined       | the layers are
        layers=%3Cb%3E        | LayerNotDefined       | &lt;b&gt;
        srs=EPSG:999999       | InvalidSRS            | EPSG database
        format=image/gif      | InvalidFormat         | image/png
        styles=fancy          | StyleNotDefined       | one style
        width=100000          | InvalidParameterValue | the limit of
        bbox=5,60,4,61        | InvalidParameterValue | lower corner
        time=yesterday        | InvalidDimensionValue | ISO 8601
        request=DescribeLayer | OperationNotSupported | GetMap
        """)
    void aWrongRequestGetsAnExceptionReport(String change, String code, String cause) throws IOException {
        assertThat(served.text(MAP + AREA + "&layers=tracks&" + change))
                .contains("<ServiceExceptionReport", "code=\"" + code, cause);
    }

    @Test
    void aLineAcrossTheAntimeridianShowsOnBothSides(@TempDir Path pacific) throws IOException {
        AllFile line = new AllFile();
        for (int n = 0; n < 20; n++) {
            line.fix(n, 10, Longitudes.wrap(179.9995 + n * 5e-5))
                    .xyz(n, n, 90, 0, AllFile.Beam.at(0, -5, 20), AllFile.Beam.at(0, 5, 20));
        }
        line.write(pacific.resolve("line.all"));
        try (Served dateLine = new Served(pacific, "cell=10")) {
            for (String layer : List.of("bathymetry", "soundings", "tracks")) {
                BufferedImage map = dateLine.image(
                        MAP + "&version=1.3.0&crs=CRS:84&bbox=179.999,9.999,180.001,10.001&layers=" + layer);
                assertThat(List.of(
                                Served.painted(map.getSubimage(0, 0, 45, 100)),
                                Served.painted(map.getSubimage(55, 0, 45, 100))))
                        .as(layer)
                        .allMatch(pixels -> pixels > 0);
            }
        }
    }
}
