package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggedSurveyTest {
    @Test
    void aFilesWarningIsLoggedOnceHoweverOftenItIsRead(@TempDir Path folder) throws IOException {
        Path file = StoreFixture.line(folder.resolve("cut.all"), 3);
        long end = Files.size(file);
        Files.write(file, new byte[7], StandardOpenOption.APPEND);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
        LoggedSurvey.LOG.addHandler(handler);
        DataStore store = StoreFixture.open(folder);
        try {
            StoreFixture.read(store.getFeatureSource("soundings"), Query.ALL);
            StoreFixture.read(store.getFeatureSource("tracks"), Query.ALL);
        } finally {
            store.dispose();
            LoggedSurvey.LOG.removeHandler(handler);
            handler.close();
        }

        assertThat(log.toString(StandardCharsets.UTF_8)).contains("cut.all").containsOnlyOnce("at byte " + end);
    }
}
