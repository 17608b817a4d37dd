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
        Programs.require("unzip");
        String name = "gt-multibeam-" + System.getProperty("project.version");
        Path programs = folder.resolve("my programs");
        Programs.run("unzip", Path.of("target", name + "-cli.zip"), "-d", programs);
        assertThat(programs.resolve(name).resolve("multibeam.cmd")).content().contains("dev.multibeam.app.Main %*\r\n");
        Path link = Files.createSymbolicLink(
                folder.resolve("multibeam"), programs.resolve(name).resolve("multibeam"));
        Path line = new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60, 5)
                .xyz(1, 1, 0, 0, AllFile.Beam.at(0, 0, 20))
                .write(folder.resolve("line.all"));

        assertThat(Programs.run(link, "info", line).out()).contains("1 valid");
        Path archive = programs.resolve(name).resolve("classes.jsa");
        FileTime made = Files.getLastModifiedTime(archive);
        assertThat(Programs.run("env", "JAVA_OPTS=-Xshare:on -Xlog:class+load", link, "--version")
                        .out())
                .contains("dev.multibeam.app.Main source: shared objects file");
        assertThat(Files.getLastModifiedTime(archive)).isEqualTo(made);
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
}
