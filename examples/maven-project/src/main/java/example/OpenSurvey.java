package example;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.Query;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.GridFormatFinder;

/** Opens a sonar file or a folder through GeoTools' finders, and prints the size of its layers. */
public final class OpenSurvey {
    private OpenSurvey() {}

    public static void main(String[] arguments) throws IOException {
        File survey = arguments.length == 1 ? new File(arguments[0]) : null;
        DataStore store = survey == null ? null : DataStoreFinder.getDataStore(Map.of("file", survey));
        if (store == null) {
            System.err.println("usage: java -jar open-survey.jar SONAR_FILE_OR_FOLDER");
            System.exit(2);
        }
        try {
            for (String layer : store.getTypeNames()) {
                System.out.println(layer + ": " + store.getFeatureSource(layer).getCount(Query.ALL));
            }
        } finally {
            store.dispose();
        }
        GridCoverage2DReader reader = GridFormatFinder.findFormat(survey).getReader(survey);
        try {
            System.out.println(
                    "grid: " + reader.getCoordinateReferenceSystem().getName().getCode());
        } finally {
            reader.dispose();
        }
    }
}
