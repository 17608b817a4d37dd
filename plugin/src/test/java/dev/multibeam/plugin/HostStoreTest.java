package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.SonarFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.geotools.api.data.DataAccessFactory.Param;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFactorySpi;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.FeatureVisitor;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.sort.SortBy;
import org.geotools.api.filter.sort.SortOrder;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.feature.visitor.MaxVisitor;
import org.geotools.feature.visitor.MinVisitor;
import org.geotools.feature.visitor.NearestVisitor;
import org.geotools.feature.visitor.UniqueVisitor;
import org.geotools.geometry.jts.LiteCoordinateSequenceFactory;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that GeoServer makes on a data store, in its order. */
class HostStoreTest {
    private static final String NAMESPACE = "http://example.org/survey";
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    @TempDir
    Path folder;

    private DataStore store;
    private SimpleFeatureSource soundings;

    private static DataStoreFactorySpi factory(String displayName) {
        List<DataStoreFactorySpi> found = new ArrayList<>();
        DataStoreFinder.getAvailableDataStores().forEachRemaining(found::add);
        found.removeIf(factory -> !factory.getDisplayName().equals(displayName));
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    /** A saved store has only text, with empty fields and keys of the host's own. */
    @BeforeEach
    void open() throws IOException {
        StoreFixture.line(folder.resolve("line 1.v2.all"), 60);
        store = factory("Multibeam survey")
                .createDataStore(Map.of(
                        "file", folder.toString(), "namespace", NAMESPACE, "tide", "", "repository", new Object()));
        soundings = store.getFeatureSource(new NameImpl(NAMESPACE, "soundings"));
    }

    @AfterEach
    void dispose() {
        store.dispose();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Multibeam survey", "Multibeam live feed"})
    void leavesOtherStoresParametersAlone(String name) {
        for (Map<String, ?> foreign : List.<Map<String, ?>>of(
                Map.of(),
                Map.of("dbtype", "postgis", "port", 5432),
                Map.of("url", folder.toUri()),
                Map.of("directory", folder.toFile()),
                Map.of("file", 7, "feed", 7),
                Map.of("file", "a\0b", "feed", "http://localhost/"),
                Map.of("file", "roads.csv"))) {
            assertThat(factory(name).canProcess(foreign)).as("%s", foreign).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Multibeam survey", "Multibeam live feed"})
    void hasParametersThatTheDefaultFormCanShow(String name) {
        Param[] parameters = factory(name).getParametersInfo();
        assertThat(parameters)
                .extracting(parameter -> parameter.key)
                .contains("namespace")
                .doesNotContain("url", "directory");
        assertThat(parameters).filteredOn(parameter -> parameter.required).hasSize(1);
        assertThat(parameters).allSatisfy(parameter -> {
            assertThat(parameter.description.toString()).isNotBlank();
            assertThat(parameter.type).isIn(String.class, File.class);
        });
    }

    @Test
    void makingAStoreReadsNothing(@TempDir Path cache) throws IOException {
        DataStore trial = StoreFixture.open(folder, "cache=" + cache);
        assertThat(trial.getTypeNames()).contains("soundings").noneMatch(name -> name.contains(":"));
        trial.dispose();
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void schemasHaveTheNamespaceAnEpsgCodeAndOnlyTypesThatGmlKnows() throws Exception {
        for (Name name : store.getNames()) {
            SimpleFeatureType schema = store.getSchema(name);
            assertThat(schema.getName().getNamespaceURI()).isEqualTo(NAMESPACE);
            assertThat(CRS.lookupEpsgCode(schema.getCoordinateReferenceSystem(), false))
                    .isEqualTo(4326);
            assertThat(CRS.getAxisOrder(schema.getCoordinateReferenceSystem())).isEqualTo(CRS.AxisOrder.EAST_NORTH);
            assertThat(schema.getAttributeDescriptors().subList(1, schema.getAttributeCount()))
                    .allSatisfy(attribute -> {
                        assertThat(attribute.getLocalName())
                                .isNotIn("name", "description", "boundedBy", "location", "identifier");
                        assertThat(attribute.getType().getBinding())
                                .isIn(
                                        String.class,
                                        Integer.class,
                                        Long.class,
                                        Float.class,
                                        Double.class,
                                        Boolean.class,
                                        Timestamp.class);
                    });
        }
    }

    @Test
    void everyLayerHasFlatBoundsAndADescriptionEvenWhenEmpty(@TempDir Path empty) throws Exception {
        assertThat(soundings.getBounds().getDimension()).isEqualTo(2);
        assertThat(soundings.getInfo().getDescription()).contains("water level");
        DataStore waiting = StoreFixture.open(empty);
        Query forced = new Query();
        forced.setCoordinateSystemReproject(CRS.decode("EPSG:3857"));
        for (String name : waiting.getTypeNames()) {
            assertThat(waiting.getFeatureSource(name).getBounds(forced)).isNotNull();
            assertThat(waiting.getFeatureSource(name).getCount(Query.ALL)).isZero();
            assertThat(waiting.getFeatureSource(name).getInfo().getTitle()).isNotBlank();
        }
        waiting.dispose();
    }

    /** Beyond 1,000 features GeoTools' own sort goes through a file that has no Z. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pagesKeepZAndReachEveryFeature(boolean sorted) throws Exception {
        List<SimpleFeature> all = new ArrayList<>();
        for (int start = 0; start < 1260; start += 500) {
            Query page = new Query("soundings");
            page.setStartIndex(start);
            page.setMaxFeatures(500);
            page.setCoordinateSystemReproject(CRS.decode("EPSG:32631"));
            page.setSortBy(sorted ? new SortBy[] {FILTERS.sort("beam", SortOrder.DESCENDING)} : null);
            page.setHints(new Hints(Hints.JTS_COORDINATE_SEQUENCE_FACTORY, new LiteCoordinateSequenceFactory()));
            assertThat(soundings.getFeatures(page).size()).isEqualTo(Math.min(500, 1260 - start));
            all.addAll(StoreFixture.read(soundings, page));
        }
        assertThat(all).extracting(SimpleFeature::getID).hasSize(1260).doesNotHaveDuplicates();
        assertThat(all)
                .allMatch(
                        sounding -> StoreFixture.place(sounding).getZ() == -20 - (Long) sounding.getAttribute("ping"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"soundings", "pings", "tracks", "footprints"})
    void anIdIsAnXmlNameWithOneDotAndFindsItsFeature(String layer) throws IOException {
        SimpleFeatureSource source = store.getFeatureSource(layer);
        String id = StoreFixture.read(source, Query.ALL).get(0).getID();
        assertThat(id).matches(layer + "\\.\\w+");
        Filter ids =
                FILTERS.id(FILTERS.featureId(id), FILTERS.featureId("roads.1"), FILTERS.featureId(layer + "._-9_x"));
        assertThat(StoreFixture.read(source, new Query(layer, ids)))
                .extracting(SimpleFeature::getID)
                .containsExactly(id);
    }

    private static Timestamp second(double seconds) {
        return Timestamp.from(SonarFile.START.plusMillis((long) (1000 * seconds)));
    }

    @Test
    void theTimeDimensionsVisitorsGiveDates() throws IOException {
        MinVisitor first = new MinVisitor("time");
        MaxVisitor last = new MaxVisitor("time");
        UniqueVisitor each = new UniqueVisitor("time");
        NearestVisitor nearest = new NearestVisitor(
                FILTERS.property("time"), new Date(second(6.8).getTime()));
        for (FeatureVisitor visitor : List.of(first, last, each, nearest)) {
            soundings
                    .getFeatures(new Query("soundings", Filter.INCLUDE, "time"))
                    .accepts(visitor, null);
        }
        assertThat(List.of(first.getMin(), last.getMax(), nearest.getNearestMatch()))
                .containsExactly(second(0), second(59), second(7));
        assertThat(each.getResult().toSet().size()).isEqualTo(60);
        assertThat(soundings.getCount(
                        new Query("soundings", FILTERS.equals(FILTERS.property("time"), FILTERS.literal(second(7))))))
                .isEqualTo(21);
    }

    @Test
    void aVisitorStaysUntouchedWhereThereAreNoData() throws IOException {
        MinVisitor first = new MinVisitor("time");
        soundings.getFeatures(StoreFixture.filter("depth > 1000")).accepts(first, null);
        assertThat(first.getResult().getValue()).isNull();
    }

    @Test
    void theRendererMayThinButNotOverwrite() {
        assertThat(soundings.getSupportedHints())
                .contains(Hints.GEOMETRY_DISTANCE)
                .doesNotContain(Hints.SCREENMAP, Hints.FEATURE_DETACHED);
    }

    @Test
    void disposingTwiceSparesRunningRequestsAndOtherStores() throws IOException {
        DataStore edited = StoreFixture.open(folder);
        int read = 0;
        try (SimpleFeatureIterator running = soundings.getFeatures().features()) {
            running.next();
            store.dispose();
            store.dispose();
            for (read++; running.hasNext(); read++) {
                running.next();
            }
        }
        assertThat(read).isEqualTo(1260);
        assertThat(edited.getFeatureSource("soundings").getCount(Query.ALL)).isEqualTo(1260);
        edited.dispose();
    }

    @Test
    void sixteenThreadsShareOneStore() throws Exception {
        List<Callable<List<Object>>> requests = new ArrayList<>();
        for (int i = 0; i < 240; i++) {
            Query query = new Query("soundings", StoreFixture.filter("depth = " + (20 + i % 60)));
            requests.add(() -> StoreFixture.read(store.getFeatureSource("soundings"), query).stream()
                    .map(sounding -> sounding.getAttribute("ping"))
                    .toList());
        }
        ExecutorService threads = Executors.newFixedThreadPool(16);
        List<Future<List<Object>>> answers = threads.invokeAll(requests);
        threads.shutdown();
        for (int i = 0; i < answers.size(); i++) {
            assertThat(answers.get(i).get()).hasSize(21).containsOnly(i % 60L);
        }
    }
}
