package dev.multibeam.bench;

import java.io.File;
import java.io.IOException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.visitor.MaxVisitor;
import org.geotools.feature.visitor.MinVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.Point;

/** Times what a host asks of one survey, through the GeoTools API alone. The cache starts empty. */
final class QueryBenchmark {
    private static final int ROUNDS = 200;
    private static final int TILE = 256;
    private static final double METRES_PER_DEGREE = 111_320;
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private final File survey;
    private final Random random = new Random(1);

    /** Soundings from all over the survey, at which the queries are aimed so that none comes back empty. */
    private final List<SimpleFeature> targets = new ArrayList<>();

    private long seen;

    private QueryBenchmark(File survey) {
        this.survey = survey;
    }

    public static void main(String[] arguments) throws IOException {
        new QueryBenchmark(new File(arguments[0])).run();
    }

    private DataStore open() throws IOException {
        return DataStoreFinder.getDataStore(Map.of("file", survey));
    }

    private void run() throws IOException {
        System.out.println("  in one process, heap " + (Runtime.getRuntime().maxMemory() >> 20) + " MB:");
        Timings.print(
                "index, empty cache",
                "%.2f s",
                Timings.of(1, round -> summarise()).median());
        report("open, count, bounds, time range", Timings.of(ROUNDS, round -> summarise()));
        DataStore store = open();
        SimpleFeatureSource soundings = store.getFeatureSource("soundings");
        int count = soundings.getCount(Query.ALL);
        double seconds = Timings.of(count > 100_000_000 ? 1 : 3, round -> read(soundings, Query.ALL))
                .median();
        Timings.print(
                "all soundings as features", "%.1f million a second (%,d, one thread)", count / seconds / 1e6, count);
        for (int i = 0; i < ROUNDS; i++) {
            try (SimpleFeatureIterator features =
                    soundings.getFeatures(page(random.nextInt(count), 1)).features()) {
                targets.add(features.next());
            }
        }
        query("20 m box", soundings, target -> new Query("soundings", around(target, 20)));
        query("one second", soundings, target -> {
            Instant time = ((Timestamp) target.getAttribute("time")).toInstant();
            return new Query(
                    "soundings",
                    FILTERS.between(
                            FILTERS.property("time"),
                            FILTERS.literal(Timestamp.from(time)),
                            FILTERS.literal(Timestamp.from(time.plusSeconds(1)))));
        });
        query("id", soundings, target -> new Query("soundings", FILTERS.id(FILTERS.featureId(target.getID()))));
        query("last page of 1,000", soundings, target -> page(Math.max(0, count - 1000), 1000));
        ReferencedEnvelope bounds = soundings.getBounds();
        double widest = 2 * METRES_PER_DEGREE * Math.max(bounds.getWidth(), bounds.getHeight());
        for (double metres = 20; metres < 2 * widest; metres *= 2) {
            double size = metres;
            Function<Filter, Query> thinned = filter -> {
                Query query = new Query("soundings", filter, "geom", "depth");
                query.setHints(new Hints(Hints.GEOMETRY_DISTANCE, size / METRES_PER_DEGREE / TILE));
                return query;
            };
            // The first time, wide tiles make the overviews of the files that they reach.
            for (String pass : List.of("first time", "again")) {
                query(
                        "thinned for a " + (int) size + " m, " + pass,
                        soundings,
                        target -> thinned.apply(around(target, size)));
            }
        }
        rasterTiles(widest);
        store.dispose();
    }

    private void summarise() throws IOException {
        DataStore store = open();
        SimpleFeatureSource soundings = store.getFeatureSource("soundings");
        seen += soundings.getCount(Query.ALL) + soundings.getBounds().hashCode();
        soundings.getFeatures().accepts(new MinVisitor("time"), null);
        soundings.getFeatures().accepts(new MaxVisitor("time"), null);
        store.dispose();
    }

    private static Query page(int start, int size) {
        Query query = new Query("soundings");
        query.setStartIndex(start);
        query.setMaxFeatures(size);
        return query;
    }

    private static ReferencedEnvelope square(SimpleFeature centre, double metres) {
        Point point = (Point) centre.getDefaultGeometry();
        double north = metres / 2 / METRES_PER_DEGREE;
        double east = north / Math.cos(Math.toRadians(point.getY()));
        return new ReferencedEnvelope(
                point.getX() - east,
                point.getX() + east,
                point.getY() - north,
                point.getY() + north,
                centre.getFeatureType().getCoordinateReferenceSystem());
    }

    private static Filter around(SimpleFeature centre, double metres) {
        return FILTERS.bbox(FILTERS.property("geom"), square(centre, metres));
    }

    private void query(String name, SimpleFeatureSource source, Function<SimpleFeature, Query> maker)
            throws IOException {
        seen = 0;
        Timings timings = Timings.of(ROUNDS, round -> read(source, maker.apply(targets.get(round))));
        Timings.print(
                name,
                "median %.1f ms, 95%% %.1f ms (%,d features each)",
                1000 * timings.median(),
                1000 * timings.percentile(95),
                seen / ROUNDS);
    }

    /** Touches each feature's geometry and depth, so that none can be optimised away. */
    private void read(SimpleFeatureSource source, Query query) throws IOException {
        try (SimpleFeatureIterator features = source.getFeatures(query).features()) {
            while (features.hasNext()) {
                SimpleFeature feature = features.next();
                seen += feature.getDefaultGeometry() instanceof Point point
                                && feature.getAttribute("depth") instanceof Double depth
                                && point.getCoordinate().getZ() == -depth
                        ? 1
                        : 0;
            }
        }
    }

    private void rasterTiles(double widest) throws IOException {
        AbstractGridCoverage2DReader reader =
                GridFormatFinder.findFormat(survey).getReader(survey);
        Timings.print(
                "grid at " + reader.getResolutionLevels()[0][0] + " m, empty cache",
                "%.2f s",
                Timings.of(1, round -> tile(reader, square(targets.get(0), 4 * widest)))
                        .median());
        report(
                "raster tile, random zoom",
                Timings.of(
                        5 * ROUNDS,
                        round -> tile(
                                reader,
                                square(targets.get(round % ROUNDS), 10 * Math.pow(widest / 10, random.nextDouble())))));
        reader.dispose();
    }

    private static void tile(AbstractGridCoverage2DReader reader, ReferencedEnvelope area) throws IOException {
        ParameterValue<GridGeometry2D> geometry = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
        geometry.setValue(new GridGeometry2D(new GridEnvelope2D(0, 0, TILE, TILE), area));
        reader.read(new GeneralParameterValue[] {geometry}).dispose(true);
    }

    private static void report(String name, Timings timings) {
        Timings.print(name, "median %.1f ms, 95%% %.1f ms", 1000 * timings.median(), 1000 * timings.percentile(95));
    }
}
