package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.Programs;
import java.io.BufferedReader;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The zip of the command line, unpacked far from the checkout. */
class CommandLineZipIT {
    @Test
    void servesAFileThroughALinkFromAFolderWithASpace(@TempDir Path folder) throws Exception {
        Path home = unzip(folder.resolve("my programs"));
        assertThat(home.resolve("multibeam.cmd")).content().contains("dev.multibeam.app.Main %*\r\n");
        Path link = Files.createSymbolicLink(folder.resolve("multibeam"), home.resolve("multibeam"));
        Path line = new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60, 5)
                .xyz(1, 1, 0, 0, AllFile.Beam.at(0, 0, 20))
                .write(folder.resolve("line.all"));

        assertThat(Programs.run(link, "info", line).out()).contains("1 valid");

        Process server = Programs.start(link, "serve", line, "--port", 0);
        try (BufferedReader out = server.inputReader()) {
            String map = out.readLine();
            assertThat(map).startsWith("Map  http://127.0.0.1:");
            try (InputStream answer = URI.create(map.substring(5) + "wfs?request=GetFeature&typeName=soundings")
                    .toURL()
                    .openStream()) {
                assertThat(answer).asString(StandardCharsets.UTF_8).contains("60.000000000 5.000000000 -20.000");
            }
        } finally {
            server.destroy();
        }
    }

    @Test
    void makesItsClassArchiveOnce(@TempDir Path folder) throws Exception {
        Path home = unzip(folder);
        Programs.run(home.resolve("multibeam"), "--version");
        FileTime made = Files.getLastModifiedTime(home.resolve("classes.jsa"));

        assertThat(Programs.run("env", "JAVA_OPTS=-Xlog:class+load", home.resolve("multibeam"), "--version")
                        .out())
                .contains("dev.multibeam.app.Main source: shared objects file");
        assertThat(Files.getLastModifiedTime(home.resolve("classes.jsa"))).isEqualTo(made);

        // A filter loads GeoTools, and with it the oldest classes in the archive.
        Path line = new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60, 5)
                .xyz(1, 1, 0, 0, AllFile.Beam.at(0, 0, 20))
                .write(folder.resolve("line.all"));
        assertThat(Programs.run(home.resolve("multibeam"), "export", line, "-o", "-", "--filter", "depth > 1")
                        .out())
                .contains("line.all");
    }

    private static Path unzip(Path folder) throws Exception {
        Programs.require("unzip");
        String name = "gt-multibeam-" + System.getProperty("project.version");
        Programs.run("unzip", Path.of("target", name + "-cli.zip"), "-d", folder);
        return folder.resolve(name);
    }
}
