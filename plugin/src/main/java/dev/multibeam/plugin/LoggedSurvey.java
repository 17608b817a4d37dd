package dev.multibeam.plugin;

import dev.multibeam.survey.Observer;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;

/** A survey that uses the host's coordinate reference systems and writes each of its warnings to the host's log once. */
final class LoggedSurvey implements AutoCloseable {
    static final Logger LOG = Logging.getLogger(LoggedSurvey.class);

    private final Survey survey;
    private @Nullable Snapshot logged;
    private Set<String> warnings = Set.of();

    LoggedSurvey(Path source, Map<String, String> settings) throws IOException {
        survey = Survey.open(source, settings, new MultibeamResolver(), new Observer() {
            @Override
            public void notice(String message) {
                LOG.warning(message);
            }
        });
    }

    Path source() {
        return survey.source();
    }

    /** The survey as it is now. A folder may be empty for the time being, but a single file must be sonar data. */
    Snapshot snapshot() throws IOException {
        Snapshot snapshot = survey.snapshot();
        if (snapshot.files().isEmpty() && Files.isRegularFile(source()) && !Survey.isSettingsFile(source())) {
            return survey.requireData();
        }
        log(snapshot);
        return snapshot;
    }

    private synchronized void log(Snapshot snapshot) {
        if (!snapshot.isSameAs(logged)) {
            Set<String> now = new LinkedHashSet<>(snapshot.warnings());
            now.stream()
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warning -> LOG.warning(() -> source() + ": " + warning));
            warnings = now;
            logged = snapshot;
        }
    }

    @Override
    public void close() {
        survey.close();
    }
}
