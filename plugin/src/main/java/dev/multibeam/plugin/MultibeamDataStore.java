package dev.multibeam.plugin;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.ServiceInfo;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultServiceInfo;
import org.geotools.data.store.ContentDataStore;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureSource;

/** The feature layers of a survey. Read-only and thread-safe. As a file store, its one layer is the soundings. */
final class MultibeamDataStore extends ContentDataStore implements FileDataStore {
    private final LoggedSurvey survey;

    MultibeamDataStore(LoggedSurvey survey) {
        this.survey = survey;
    }

    LoggedSurvey survey() {
        return survey;
    }

    @Override
    protected List<Name> createTypeNames() {
        return Arrays.stream(Layer.values()).map(layer -> name(layer.id())).toList();
    }

    @Override
    protected ContentFeatureSource createFeatureSource(ContentEntry entry) {
        Layer layer = Layer.valueOf(entry.getTypeName().toUpperCase(Locale.ROOT));
        return switch (layer) {
            case SOUNDINGS, PINGS -> new PointSource(entry, layer, survey);
            case ECHOES -> new EchoSource(entry, survey);
            default -> new ListSource(entry, layer, survey);
        };
    }

    @Override
    public ServiceInfo getInfo() {
        DefaultServiceInfo info = new DefaultServiceInfo();
        info.setTitle("Multibeam survey " + survey.source().getFileName());
        info.setDescription(
                "Soundings, pings, tracks, footprints, casts, targets and echoes from raw multibeam sonar files");
        info.setSource(survey.source().toUri());
        return info;
    }

    @Override
    public void dispose() {
        survey.close();
        super.dispose();
    }

    @Override
    public SimpleFeatureType getSchema() throws IOException {
        return getSchema(Layer.SOUNDINGS.id());
    }

    @Override
    public SimpleFeatureSource getFeatureSource() throws IOException {
        return getFeatureSource(Layer.SOUNDINGS.id());
    }

    @Override
    public FeatureReader<SimpleFeatureType, SimpleFeature> getFeatureReader() throws IOException {
        return getFeatureReader(new Query(Layer.SOUNDINGS.id()), Transaction.AUTO_COMMIT);
    }

    @Override
    public void updateSchema(SimpleFeatureType type) throws IOException {
        throw readOnly();
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(Filter filter, Transaction transaction)
            throws IOException {
        throw readOnly();
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(Transaction transaction)
            throws IOException {
        throw readOnly();
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriterAppend(Transaction transaction)
            throws IOException {
        throw readOnly();
    }

    private static IOException readOnly() {
        return new IOException("a multibeam survey is read-only");
    }
}
