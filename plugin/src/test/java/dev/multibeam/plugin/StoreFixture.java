package dev.multibeam.plugin;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.Surveyed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

/** Opens and reads stores as a script would. */
final class StoreFixture {
    private StoreFixture() {}

    /** Each setting is {@code key=value}. */
    static DataStore open(Path source, String... settings) throws IOException {
        Map<String, Object> parameters = new HashMap<>(Surveyed.settings(settings));
        parameters.put("file", source.toFile());
        return DataStoreFinder.getDataStore(parameters);
    }

    static List<SimpleFeature> read(SimpleFeatureSource source, Query query) throws IOException {
        List<SimpleFeature> features = new ArrayList<>();
        try (SimpleFeatureIterator all = source.getFeatures(query).features()) {
            while (all.hasNext()) {
                features.add(all.next());
            }
        }
        return features;
    }

    /** All features of one layer. */
    static List<SimpleFeature> read(Path source, String layer, String... settings) throws IOException {
        DataStore store = open(source, settings);
        try {
            return read(store.getFeatureSource(layer), Query.ALL);
        } finally {
            store.dispose();
        }
    }

    static Filter filter(String ecql) {
        try {
            return ECQL.toFilter(ecql);
        } catch (CQLException e) {
            throw new AssertionError(ecql, e);
        }
    }

    static Coordinate place(SimpleFeature feature) {
        return ((Point) feature.getDefaultGeometry()).getCoordinate();
    }

    /** A line that heads north from 60° N 5° E at 2 m/s: ping n at second n, 20 + n m deep, with 21 beams 2 m apart. */
    static Path line(Path file, int pings) throws IOException {
        AllFile line = new AllFile();
        for (int n = 0; n < pings; n++) {
            double depth = 20 + n;
            line.fix(n, 60 + 2 * n / 111_412.287, 5)
                    .xyz(
                            n,
                            n,
                            0,
                            0,
                            IntStream.rangeClosed(-10, 10)
                                    .mapToObj(beam -> AllFile.Beam.at(0, 2 * beam, depth))
                                    .toArray(AllFile.Beam[]::new));
        }
        return line.write(file);
    }
}
