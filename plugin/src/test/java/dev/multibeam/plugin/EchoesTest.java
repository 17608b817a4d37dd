package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.testing.ImagedLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.feature.visitor.MaxVisitor;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class EchoesTest {
    @TempDir
    Path folder;

    /** The plume is a ball of a metre. Side lobes as loud as it cross every beam, and must give no echoes. */
    @ParameterizedTest
    @EnumSource(names = "COLUMN.*", mode = EnumSource.Mode.MATCH_ALL)
    void aPlumeLiesWhereItWasPut(ImagedLine line) throws IOException {
        Files.write(folder.resolve("line"), line.bytes());
        List<SimpleFeature> echoes = StoreFixture.read(folder, "echoes");
        assertThat(echoes).hasSizeGreaterThan(20).allSatisfy(echo -> {
            Coordinate place = StoreFixture.place(echo);
            Coordinate metres = new Coordinate((place.x - 3) * 55_800, (place.y - 60) * 111_412.287, -place.z);
            assertThat(metres.distance3D(
                            new Coordinate(ImagedLine.PLUME.get(0), ImagedLine.PLUME.get(1), ImagedLine.PLUME.get(2))))
                    .isLessThan(0.55);
            assertThat((Float) echo.getAttribute("contrast")).isCloseTo(30, within(1f));
        });
        assertThat(StoreFixture.read(folder, "echoes", "echoes.threshold=35")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INCLUDE",
                "depth < 10",
                "BBOX(geom, 2.9, 60.000045, 3, 61)",
                "time < '2024-05-06T12:00:05.100Z'",
                "beam = 15"
            })
    void queriesEqualAFullScan(String ecql) throws IOException {
        Files.write(folder.resolve("line.all"), ImagedLine.COLUMN_107.bytes(8));
        DataStore store = StoreFixture.open(folder);
        SimpleFeatureSource echoes = store.getFeatureSource("echoes");
        Query query = new Query("echoes", StoreFixture.filter(ecql));
        List<SimpleFeature> expected = StoreFixture.read(echoes, Query.ALL).stream()
                .filter(query.getFilter()::evaluate)
                .toList();
        assertThat(StoreFixture.read(echoes, query))
                .isNotEmpty()
                .extracting(SimpleFeature::getID)
                .isEqualTo(expected.stream().map(SimpleFeature::getID).toList());
        assertThat(echoes.getCount(query)).isEqualTo(expected.size());
        assertThat((Envelope) echoes.getBounds(query))
                .isEqualTo(DataUtilities.bounds(DataUtilities.collection(expected)));
        MaxVisitor last = new MaxVisitor("time");
        echoes.getFeatures(query).accepts(last, null);
        assertThat((Object) last.getMax())
                .isEqualTo(expected.get(expected.size() - 1).getAttribute("time"));
        query.setStartIndex(2);
        query.setMaxFeatures(1);
        assertThat(StoreFixture.read(echoes, query))
                .extracting(SimpleFeature::getID)
                .containsExactly(expected.get(2).getID());
        store.dispose();
    }
}
