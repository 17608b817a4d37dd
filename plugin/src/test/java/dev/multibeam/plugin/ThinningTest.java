package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.util.factory.Hints;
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
}
