package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.survey.Survey;
import dev.multibeam.survey.query.PointCursor;
import dev.multibeam.survey.query.PointQuery;
import dev.multibeam.survey.query.Points;
import dev.multibeam.survey.query.Selection;
import dev.multibeam.testing.Samples;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.kdtree.KdTree;

class ThinningTest {
    @ParameterizedTest
    @CsvSource({"0.2, 4", "1, 60", "5, 1000"})
    void theDistanceHintLeavesFarFewerSoundingsAndNoHoles(double metres, int leastFactor) throws IOException {
        DataStore store = StoreFixture.open(Samples.path("recorded/em2040c-shallow.all"), "crs=EPSG:32754");
        SimpleFeatureSource source = store.getFeatureSource("soundings");
        assertThat(source.getSupportedHints()).contains(Hints.GEOMETRY_DISTANCE);
        Query query = new Query("soundings");
        query.setHints(new Hints(Hints.GEOMETRY_DISTANCE, metres));
        List<SimpleFeature> all = StoreFixture.read(source, Query.ALL);
        List<SimpleFeature> thinned = new ArrayList<>(StoreFixture.read(source, query));
        store.dispose();
        assertThat(thinned.size()).isLessThan(all.size() / leastFactor);
        Collections.shuffle(thinned, new Random(1));
        KdTree kept = new KdTree();
        thinned.forEach(feature -> kept.insert(StoreFixture.place(feature)));
        long lonely = all.stream()
                .map(feature -> new Envelope(StoreFixture.place(feature)))
                .filter(around -> {
                    around.expandBy(2 * metres);
                    return kept.query(around).isEmpty();
                })
                .count();
        assertThat(lonely).isLessThan(all.size() / 100);
    }

    private static List<SimpleFeature> thinned(SimpleFeatureSource source, String filter) throws IOException {
        Query query = new Query("soundings", StoreFixture.filter(filter));
        query.setHints(new Hints(Hints.GEOMETRY_DISTANCE, 2.0));
        return StoreFixture.read(source, query);
    }

    @Test
    void aWideMapGetsTheVerySoundingsThatAnyQueryGets() throws IOException {
        DataStore store = StoreFixture.open(Samples.path("recorded/em2040c-shallow.all"), "crs=EPSG:32754");
        SimpleFeatureSource source = store.getFeatureSource("soundings");
        Map<String, List<Object>> all = new HashMap<>();
        StoreFixture.read(source, Query.ALL).forEach(feature -> all.put(feature.getID(), feature.getAttributes()));
        double middle = source.getBounds().getMedian(0);

        assertThat(thinned(source, "BBOX(geom, 0, 0, " + middle + ", 10000000)"))
                .hasSizeGreaterThan(10)
                .allSatisfy(feature -> {
                    assertThat(feature.getAttributes()).isEqualTo(all.get(feature.getID()));
                    assertThat(StoreFixture.place(feature).x).isLessThanOrEqualTo(middle);
                });
        store.dispose();
    }

    @Test
    void aRareSoundingThatAFilterAsksForIsNotThinnedAway() throws IOException {
        DataStore store = StoreFixture.open(Samples.path("recorded/em2040c-shallow.all"), "crs=EPSG:32754");
        SimpleFeatureSource source = store.getFeatureSource("soundings");
        SimpleFeature shoalest = Collections.min(StoreFixture.read(source, Query.ALL), Comparator.comparing(feature ->
                (Double) feature.getAttribute("depth")));

        assertThat(thinned(source, "depth <= " + shoalest.getAttribute("depth")))
                .isNotEmpty();
        assertThat(thinned(source, "IN ('" + shoalest.getID() + "')")).hasSize(1);
        store.dispose();
    }

    @Test
    void aWideMapIsDrawnAgainWithoutTheRawFile(@TempDir Path folder) throws IOException {
        Path file = Files.copy(Samples.path("recorded/em2040c-shallow.all"), folder.resolve("line.all"));
        try (Survey survey = Surveyed.open(file, "crs=EPSG:32754")) {
            PointQuery query = new PointQuery(survey.snapshot(), Points.SOUNDINGS, Selection.ALL);
            List<Double> first = depths(query);
            Files.delete(file);
            assertThat(depths(query)).isNotEmpty().isEqualTo(first);
        }
    }

    private static List<Double> depths(PointQuery query) throws IOException {
        List<Double> depths = new ArrayList<>();
        try (PointCursor cursor = query.cursor(2)) {
            while (cursor.nextPing()) {
                depths.add(cursor.depth()[cursor.slots()[cursor.from()]]);
            }
        }
        return depths;
    }
}
