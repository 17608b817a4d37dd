package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.model.Longitudes;
import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.SonarFile;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** What each layer shows of a line of three pings that heads east. */
class LayersTest {
    @TempDir
    Path folder;

    private void line(String name, double firstLongitude) throws IOException {
        AllFile file = new AllFile().profile(0, 0, 1500, 30, 1490);
        for (int i = 0; i < 3; i++) {
            double longitude = Longitudes.wrap(firstLongitude + i * 1e-4);
            file.fix(5 * i, 10, longitude).attitude(5 * i, 1, 2, 0.3, 90);
            file.xyz(
                    5 * i,
                    40 + i,
                    90,
                    1,
                    Beam.at(0, -20, 20),
                    Beam.at(0, 0, 19),
                    Beam.at(0, 10, 5).flagged(0x80, 0),
                    Beam.at(0, 20, 20));
        }
        file.write(folder.resolve(name));
    }

    private static Map<String, Object> attributes(SimpleFeature feature) {
        Map<String, Object> attributes = new HashMap<>();
        feature.getProperties()
                .forEach(property -> attributes.put(property.getName().getLocalPart(), property.getValue()));
        return attributes;
    }

    private Geometry geometry(String layer) throws IOException {
        return (Geometry) StoreFixture.read(folder, layer).get(0).getDefaultGeometry();
    }

    @Test
    void soundings() throws IOException {
        line("day 1/a.all", 5);
        List<SimpleFeature> soundings = StoreFixture.read(folder, "soundings");
        assertThat(soundings).hasSize(9);
        assertThat(attributes(soundings.get(2)))
                .containsAllEntriesOf(Map.of(
                        "time",
                        Timestamp.from(SonarFile.START),
                        "depth",
                        21.0,
                        "backscatter",
                        -20f,
                        "file",
                        "day 1/a.all",
                        "head",
                        100,
                        "ping",
                        40L,
                        "beam",
                        3,
                        "quality",
                        10,
                        "rejected",
                        false));
        assertThat((Float) soundings.get(2).getAttribute("angle")).isCloseTo(45, within(0.01f));
        assertThat(StoreFixture.place(soundings.get(2)).getZ()).isEqualTo(-21);
    }

    @Test
    void rejectedBeamsAreListedOnRequestAndOthersKeepTheirIds() throws IOException {
        line("b.all", 5);
        List<String> ids = StoreFixture.read(folder, "soundings").stream()
                .map(SimpleFeature::getID)
                .toList();
        line("a.all", 6);
        List<SimpleFeature> all = StoreFixture.read(folder, "soundings", "rejected=true");
        assertThat(all).hasSize(24);
        assertThat(all)
                .filteredOn(sounding ->
                        sounding.getAttribute("file").equals("b.all") && !(Boolean) sounding.getAttribute("rejected"))
                .extracting(SimpleFeature::getID)
                .isEqualTo(ids);
    }

    @Test
    void pingsTracksAndCasts() throws IOException {
        line("a.all", 5);
        assertThat(attributes(StoreFixture.read(folder, "pings").get(1)))
                .containsAllEntriesOf(Map.of(
                        "ping",
                        41L,
                        "heading",
                        90.0,
                        "roll",
                        1.0,
                        "pitch",
                        2.0,
                        "heave",
                        -0.3,
                        "sound_speed",
                        1500.0,
                        "nadir_depth",
                        20.0));
        assertThat(attributes(StoreFixture.read(folder, "tracks").get(0)))
                .containsAllEntriesOf(Map.of(
                        "file",
                        "a.all",
                        "format",
                        "Kongsberg .all",
                        "sonar",
                        "EM 710 100",
                        "pings",
                        3L,
                        "soundings",
                        9L,
                        "min_depth",
                        20.0,
                        "max_depth",
                        21.0,
                        "warnings",
                        "",
                        "end_time",
                        Timestamp.from(SonarFile.START.plusSeconds(10))));
        assertThat(geometry("tracks").getLength()).isCloseTo(2e-4, within(1e-9));
        assertThat(attributes(StoreFixture.read(folder, "casts").get(0)))
                .containsAllEntriesOf(Map.of("max_depth", 30.0, "samples", 2));
    }

    @ParameterizedTest
    @CsvSource({"5, 1", "179.99985, 2"})
    void linesAndAreasAreCutAtTheAntimeridian(double longitude, int parts) throws IOException {
        line("a.all", longitude);
        assertThat(geometry("tracks").getNumGeometries()).isEqualTo(parts);
        assertThat(geometry("tracks").getLength()).isCloseTo(2e-4, within(1e-8));
        Geometry footprint = geometry("footprints");
        assertThat(footprint.getNumGeometries()).isEqualTo(parts);
        // 0.0002° of longitude by 40 m.
        assertThat(footprint.getArea()).isCloseTo(2e-4 * 40 / 110_608, within(1e-10));
        assertThat(StoreFixture.read(folder, "soundings"))
                .allMatch(sounding -> footprint.distance((Point) sounding.getDefaultGeometry()) < 1e-9);
    }

    @Test
    void aBoxOnEitherSideOfTheAntimeridianFindsItsSoundings() throws IOException {
        line("a.all", 179.99985);
        DataStore store = StoreFixture.open(folder);
        SimpleFeatureSource soundings = store.getFeatureSource("soundings");
        assertThat(soundings.getCount(new Query("soundings", StoreFixture.filter("BBOX(geom, 179, 9, 180, 11)"))))
                .isEqualTo(6);
        assertThat(soundings.getCount(new Query("soundings", StoreFixture.filter("BBOX(geom, -180, 9, -179, 11)"))))
                .isEqualTo(3);
        store.dispose();
    }
}
