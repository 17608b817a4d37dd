package dev.multibeam.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code mvn package} has built, as GeoServer and other projects get it. */
class ExtensionIT {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final String VERSION = System.getProperty("project.version");
    private static final Path PROJECT = ROOT.resolve("examples/maven-project");

    @TempDir
    static Path folder;

    private static Path lib;
    private static Path line;

    @BeforeAll
    static void unzip() throws IOException {
        lib = folder.resolve("lib");
        try (ZipFile zip = new ZipFile(ROOT.resolve("plugin/target/gt-multibeam-" + VERSION + "-geoserver.zip")
                .toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    Files.createDirectories(lib.resolve(entry.getName()).getParent());
                    Files.copy(zip.getInputStream(entry), lib.resolve(entry.getName()));
                }
            }
        }
        line = new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60, 5)
                .xyz(1, 1, 0, 0, Beam.at(0, 0, 20), Beam.at(0, 9, 21))
                .write(folder.resolve("line.all"));
    }

    @Test
    void holdsOurJarsAndProj4jAlone() {
        assertThat(lib.toFile().list())
                .containsExactlyInAnyOrder(
                        "gt-multibeam",
                        "gt-multibeam-" + VERSION + ".jar",
                        "gt-multibeam-core-" + VERSION + ".jar",
                        "proj4j-1.4.1.jar");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bathymetry", "backscatter", "soundings", "tracks", "footprints", "depth", "density", "deviation"
            })
    void holdsWellFormedStyles(String name) throws Exception {
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(lib.resolve("gt-multibeam/styles/" + name + ".sld")
                                .toFile())
                        .getElementsByTagName("Name")
                        .item(0)
                        .getTextContent())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gt-multibeam-", "gt-multibeam-core-"})
    void namesNoImagingLibraryThatSomeHostsLack(String name) throws IOException {
        try (ZipFile jar = new ZipFile(lib.resolve(name + VERSION + ".jar").toFile())) {
            assertThat(jar.stream().filter(entry -> entry.getName().endsWith(".class")))
                    .hasSizeGreaterThan(20)
                    .allSatisfy(entry -> assertThat(
                                    new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1)
                                            .replace('/', '.'))
                            .as(entry.getName())
                            .doesNotContain("javax.media.jai", "it.geosolutions.jaiext", "org.eclipse.imagen"));
        }
    }

    private static void assertOpens(Object... arguments) throws IOException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Programs.Result run = Programs.run(
                Stream.concat(Stream.of(java), Stream.of(arguments)).toArray());
        assertThat(run.out().lines())
                .as(run.err())
                .contains("soundings: 2", "tracks: 1", "grid: WGS 84 / UTM zone 31N");
    }

    @Test
    void runsWithNothingElseButWhatAHostBrings() throws IOException {
        String host = Files.readString(ROOT.resolve("plugin/target/host-classpath.txt"));
        assertOpens(
                "-cp",
                lib + File.separator + "*" + File.pathSeparator + host,
                PROJECT.resolve("src/main/java/example/OpenSurvey.java"),
                line);
    }

    @Test
    void aSeparateMavenProjectOpensAFile() throws IOException {
        Path project = folder.resolve("project");
        for (String file : List.of("pom.xml", "src/main/java/example/OpenSurvey.java")) {
            Files.createDirectories(project.resolve(file).getParent());
            Files.copy(PROJECT.resolve(file), project.resolve(file));
        }
        Programs.Result build = Programs.run(
                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                "-B",
                "-q",
                "--offline",
                "-Dmaven.repo.local=" + repository(),
                "-f",
                project,
                "package");
        assertThat(build.status()).as(build.out()).isZero();
        assertOpens("-jar", project.resolve("target/open-survey.jar"), line);
    }

    /** The user's Maven repository by links, with this build installed in it and not in theirs. */
    private static Path repository() throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        for (File group : new File(System.getProperty("maven.repository")).listFiles()) {
            if (!group.getName().equals("dev")) {
                Files.createSymbolicLink(repository.resolve(group.getName()), group.toPath());
            }
        }
        for (Map.Entry<String, String> module : Map.of(
                        "gt-multibeam-parent", ".", "gt-multibeam-core", "src/core", "gt-multibeam", "plugin")
                .entrySet()) {
            String name = module.getKey() + "-" + VERSION;
            Path installed =
                    Files.createDirectories(repository.resolve("dev/multibeam/" + module.getKey() + "/" + VERSION));
            Files.copy(ROOT.resolve(module.getValue()).resolve("pom.xml"), installed.resolve(name + ".pom"));
            if (Files.exists(lib.resolve(name + ".jar"))) {
                Files.copy(lib.resolve(name + ".jar"), installed.resolve(name + ".jar"));
            }
        }
        return repository;
    }
}
