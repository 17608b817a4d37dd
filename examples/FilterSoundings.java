import java.io.File;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.filter.text.ecql.ECQL;

/**
 * Counts the soundings that pass a filter and prints the first five.
 *
 * <pre>java -cp "$(./multibeam classpath)" examples/FilterSoundings.java multibeam-demo/survey "depth &lt; 18"</pre>
 */
final class FilterSoundings {
    public static void main(String[] arguments) throws Exception {
        File survey = new File(arguments.length > 0 ? arguments[0] : "multibeam-demo/survey");
        String filter = arguments.length > 1 ? arguments[1] : "depth < 18";
        DataStore store = DataStoreFinder.getDataStore(Map.of("file", survey));
        if (store == null) {
            throw new IllegalArgumentException(survey + " is no sonar file or folder");
        }
        try {
            SimpleFeatureSource soundings = store.getFeatureSource("soundings");
            Query query = new Query("soundings", ECQL.toFilter(filter));
            System.out.println(
                    soundings.getCount(query) + " of " + soundings.getCount(Query.ALL) + " soundings have " + filter);
            query.setMaxFeatures(5);
            try (SimpleFeatureIterator features = soundings.getFeatures(query).features()) {
                while (features.hasNext()) {
                    SimpleFeature sounding = features.next();
                    System.out.println(sounding.getDefaultGeometry() + " " + sounding.getAttribute("depth") + " m");
                }
            }
        } finally {
            store.dispose();
        }
    }
}
