package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.multibeam.app.simulate.SimulatedSurvey;
import dev.multibeam.app.simulate.Vendor;
import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.ImagedLine;
import dev.multibeam.testing.Programs;
import dev.multibeam.testing.Samples;
import dev.multibeam.testing.Surveyed;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands info, export and grid as processes, with GDAL as the reader of what they write. */
class SurveyCommandsTest {
    @TempDir
    Path folder;

    private Path line;

    @BeforeEach
    void line() throws IOException {
        line = new AllFile()
                .fix(0, 60, 5)
                .fix(2, 60, 5)
                .xyz(
                        1,
                        7,
                        0,
                        0.5,
                        Beam.at(0, 0, 20),
                        Beam.at(0, 0, 30),
                        Beam.at(0, 0, 2).flagged(0x80, 0))
                .xyz(60, 8, 0, 0, Beam.at(0, 0, 20))
                .write(folder.resolve("line.all"));
    }

    private static Programs.Result run(Object... arguments) throws IOException {
        return Programs.java(Stream.concat(Stream.of(Main.class.getName()), Stream.of(arguments))
                .toArray());
    }

    @Test
    void gridWarnsOfACellFarBelowTheSpacingOfTheSoundings() throws IOException {
        AllFile sparse = new AllFile().fix(0, 60, 5).fix(4, 60.0002, 5);
        for (int ping = 1; ping < 4; ping++) {
            sparse.xyz(ping, ping, 0, 0, Beam.at(0, -5, 50), Beam.at(0, 0, 50), Beam.at(0, 5, 50));
        }
        Path file = sparse.write(folder.resolve("sparse.all"));

        assertThat(run("grid", file, "-o", folder.resolve("a.tif"), "--cell", 0.2)
                        .err())
                .contains("the soundings lie about 5.", "nearly all cells of 0.2 m will be empty");
        assertThat(run("grid", file, "-o", folder.resolve("b.tif"), "--cell", 1).err())
                .doesNotContain("will be empty");
    }

    @Test
    void infoSaysWhereEachQuantityCameFromForEachGroupOfAlikeFiles() throws IOException {
        Files.copy(line, folder.resolve("line2.all"));
        Files.copy(line, folder.resolve("other.all"));
        Path tide = Files.writeString(folder.resolve("gauge.csv"), "2024-05-06T12:00:00Z,1\n2024-05-06T12:10:00Z,1\n");

        assertThat(run("info", folder, "--set", "tide@other.all=" + tide).out())
                .containsSubsequence(
                        "Sources for line.all and 1 more (EM 710 100)",
                        "position      datagram P, active system 1",
                        "installation  missing",
                        "tide          missing",
                        "Sources for other.all",
                        "tide          gauge.csv");
        assertThat(run("info", line, "--json").out().replaceAll("\\s", ""))
                .contains(
                        "\"files\":[\"line.all\"]",
                        "\"draught\":\"XYZ88\"",
                        "\"installation\":null",
                        "\"missing\":[\"installation\",\"tide\"]");
    }

    @Test
    void infoGivesJsonOnStandardOutputAndWarningsOnStandardError() throws IOException {
        Programs.Result run = run("info", line, "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out().replaceAll("\\s", ""))
                .contains(
                        "\"files\":1,\"pings\":2,\"soundings\":2,\"rejected\":1,\"unlocated\":1",
                        "\"bounds\":[5.0,60.0,5.0,60.0]",
                        "\"start\":\"2024-05-06T12:00:01.000Z\"",
                        "\"min_depth\":20.5,\"max_depth\":30.5",
                        "\"crs\":\"EPSG:4326\"");
        assertThat(run.err()).startsWith("warning: line.all: 1 ping could not be placed");
    }

    @Test
    void exportGivesTheSameRowsWithAndWithoutAFilter() throws IOException {
        String header = "x,y,z,time,depth,backscatter,file,head,ping,beam,angle,quality,rejected,flag";
        String deep =
                "5.000000000,60.000000000,-30.500,2024-05-06T12:00:01.000Z,30.500,-20.00,line.all,100,7,1,0.00,10,false,";
        assertThat(run("export", "--rejected", line, "-o", "-").out().lines())
                .hasSize(4)
                .contains(header, deep);
        assertThat(run("export", line, "-o", "-", "--filter", "depth > 25")
                        .out()
                        .lines())
                .containsExactly(header, deep);
    }

    @Test
    void exportProjects() throws IOException {
        // From cs2cs.
        assertThat(run("export", line, "-o", "-", "--format", "xyz", "--crs", "EPSG:32631")
                        .out())
                .isEqualTo("611544.042 6653097.435 -20.500\n611544.042 6653097.435 -30.500\n");
    }

    @ParameterizedTest
    @CsvSource({"soundings, 3D Point, 67964", "footprints, Multi Polygon, 1"})
    void gdalReadsGeoJson(String layer, String geometry, int count) throws IOException {
        Programs.require("ogrinfo");
        run(
                "export",
                Samples.path("recorded/em2040c-shallow.all"),
                "--layer",
                layer,
                "-o",
                folder.resolve("out.geojson"));
        assertThat(Programs.run("ogrinfo", "-so", "-al", folder.resolve("out.geojson"))
                        .out())
                .contains("Geometry: " + geometry, "Feature Count: " + count, "Extent: (142.483");
    }

    @Test
    void lasHasEverySoundingAndItsCrs() throws IOException {
        run("export", line, "-o", folder.resolve("out.las"), "--crs", "EPSG:32631");
        byte[] las = Files.readAllBytes(folder.resolve("out.las"));
        assertThat(ByteBuffer.wrap(las).order(ByteOrder.LITTLE_ENDIAN).getLong(247))
                .isEqualTo(2);
        assertThat(new String(las, StandardCharsets.ISO_8859_1)).contains("LASF_Projection", "\"EPSG\",\"32631\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"recorded/em2040c-shallow.all", "simulated/geodesy-ed50-utm31.s7k"})
    void gdalAndGeoToolsFindTheShoalestSoundingInTheGeoTiff(String name) throws IOException {
        Programs.require("gdallocationinfo");
        Path tiff = folder.resolve("out.tif");
        assertThat(run("grid", Samples.path(name), "-o", tiff, "--cell", "0.1", "--coverage", "shoalest")
                        .status())
                .isZero();
        Surveyed.Sounding top = Collections.min(
                Surveyed.read(Samples.path(name)).soundings(), Comparator.comparing(Surveyed.Sounding::depth));
        assertThat(Double.parseDouble(
                        Programs.run("gdallocationinfo", "-valonly", "-wgs84", tiff, top.longitude(), top.latitude())
                                .out()))
                .isCloseTo(-top.depth(), within(1e-5));
        assertThat(Programs.run("gdalinfo", tiff).out())
                .contains("Block=256x256", "DEFLATE", "Overviews:", "NoData Value=nan");
        GeoTiffReader reader = new GeoTiffReader(tiff.toFile());
        Raster raster = reader.read(null).getRenderedImage().getData();
        assertThat(Arrays.stream(raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (double[]) null))
                        .filter(Double::isFinite)
                        .max()
                        .orElseThrow())
                .isCloseTo(-top.depth(), within(1e-5));
        reader.dispose();
    }

    @Test
    void gridsAreTheSameOnAnyNumberOfThreadsAndWhenProcessesShareACache() throws IOException {
        Path survey = folder.resolve("survey");
        SimulatedSurvey.write(survey, Vendor.KONGSBERG, 3, 400);
        List<byte[]> grids = Stream.of(1, 2, 7)
                .parallel()
                .map(threads -> {
                    try {
                        Path tiff = folder.resolve(threads + ".tif");
                        Programs.Result run = Programs.java(
                                "-XX:ActiveProcessorCount=" + threads,
                                Main.class.getName(),
                                "grid",
                                survey,
                                "-o",
                                tiff,
                                "--cell",
                                "0.4",
                                "--coverage",
                                "deviation",
                                "--cache",
                                folder.resolve(threads == 1 ? "own" : "shared"));
                        assertThat(run.err()).isEmpty();
                        return Files.readAllBytes(tiff);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList();
        assertThat(grids).allSatisfy(grid -> assertThat(grid).isEqualTo(grids.get(0)));
    }

    @Test
    void theDemoWritesAGridAndAPicture() throws IOException {
        assertThat(run("demo", "-o", folder.resolve("demo")).out())
                .contains("Kongsberg", "RESON", "Imagenex")
                .containsPattern("Warnings +none");
        assertThat(folder.resolve("demo/bathymetry.tif")).isNotEmptyFile();
        BufferedImage chart = ImageIO.read(folder.resolve("demo/bathymetry.png").toFile());
        assertThat(IntStream.range(0, chart.getHeight())
                        .map(y -> chart.getRGB(chart.getWidth() / 2, y))
                        .distinct()
                        .count())
                .isGreaterThan(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "info nowhere | 1 | nowhere: no such file",
                "info | 2 | PATH",
                "info LINE --draught deep | 2 | draught",
                "info LINE --crs EPSG:1 | 2 | EPSG:1",
                "grid LINE -o out.jpg | 2 | .tif, .bag or .png",
                "export LINE -o - --filter depth< | 2 | not ECQL",
                "export LINE -o - --layer fish | 2 | no layer called fish"
            })
    void failuresHaveTheirExitStatusAndNoStackTrace(String call, int status, String cause) throws IOException {
        Programs.Result run = run(Stream.of(call.split(" "))
                .map(word -> word.equals("LINE") ? line : word)
                .toArray());
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("error: ", cause).doesNotContain("\tat ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ping=20", "--stack"})
    void theWaterColumnIsDrawnWithItsSoundings(String choice) throws IOException {
        Path file = Files.write(folder.resolve("plume.all"), ImagedLine.COLUMN_107.bytes(6));
        Programs.Result run = run("watercolumn", file, choice, "-o", folder.resolve("fan.png"));
        assertThat(run.status()).as(run.err()).isZero();
        BufferedImage picture = ImageIO.read(folder.resolve("fan.png").toFile());
        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        // Quiet water, and the marks of the soundings.
        assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xFF070B1E).count())
                .isGreaterThan(100_000);
        assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xFFFF2D55).count())
                .isGreaterThan(6);
    }

    @Test
    void aPingWithoutWaterColumnIsAnErrorThatNamesThoseWithIt() throws IOException {
        Path file = Files.write(folder.resolve("plume.all"), ImagedLine.COLUMN_107.bytes(2));
        assertThat(run("watercolumn", file, "--ping", 3, "-o", folder.resolve("fan.png"))
                        .err())
                .contains("no water column for ping 3; its pings run from 19 to 20");
    }
}
