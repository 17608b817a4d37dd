package dev.multibeam.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar under {@code spark-submit}, with two executor processes on the loopback address. */
class ClusterIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final Path JAR = TARGET.resolve("gt-multibeam-spark.jar");

    @TempDir
    Path folder;

    @Test
    void theJarHoldsCoreButNeitherSparkNorGeoTools() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/multibeam/survey/Survey.class")
                    .allMatch(name -> name.matches("(dev/multibeam/(?!plugin)|org/locationtech/proj4j/).*"));
        }
    }

    @Test
    void killingAnExecutorWhileItWritesTilesChangesNothing() throws Exception {
        Path survey = SparkFixture.tiled(folder, 6, 2);
        Path whole = folder.resolve("undisturbed");
        assertThat(GridJob.run(
                        SparkFixture.spark(),
                        new GridJob.Call(List.of(survey.toString()), whole.toString(), Map.of()),
                        System.out,
                        System.err))
                .isZero();

        Path pyramid = folder.resolve("pyramid");
        Path trap = folder.resolve("trap");
        Path log = folder.resolve("log");
        Process job = submit(trap, RemoteFiles.uri(survey), "-o", RemoteFiles.uri(pyramid))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Instant deadline = Instant.now().plus(Duration.ofMinutes(10));
            while (!(Files.exists(trap) && Files.readString(trap).endsWith("\n"))
                    && job.isAlive()
                    && Instant.now().isBefore(deadline)) {
                Thread.sleep(100);
            }
            assertThat(trap).as(Files.readString(log)).exists();
            long hanging = Long.parseLong(Files.readString(trap).strip());
            List<ProcessHandle> executors = job.children()
                    .filter(child -> child.info().command().orElse("").endsWith("java"))
                    .toList();
            assertThat(executors).hasSize(2);
            executors.stream()
                    .filter(executor -> executor.pid() == hanging)
                    .findFirst()
                    .orElseThrow()
                    .destroyForcibly();

            assertThat(job.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroyForcibly();
        }
        assertThat(job.exitValue()).as(Files.readString(log)).isZero();
        assertThat(Files.readString(log)).contains("Lost executor", "Tasks ran for");
        Grids.assertIdentical(Grids.stored(pyramid), Grids.stored(whole));
        Grids.assertAsOnOneMachine(pyramid, survey, Map.of());
    }

    /** What {@code bin/spark-submit} starts, from an installation that links to Spark's jars and has no others. */
    private ProcessBuilder submit(Path trap, String... arguments) throws IOException {
        Path home = folder.resolve("spark");
        Path jars = Files.createDirectories(home.resolve("jars"));
        for (String jar :
                Files.readString(TARGET.resolve("spark-jars.txt")).strip().split(File.pathSeparator)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        String tests = TARGET.resolve("test-classes").toString();
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                tests + File.pathSeparator + jars + "/*",
                "org.apache.spark.deploy.SparkSubmit"));
        for (String setting : List.of(
                "spark.master=local-cluster[2,1,1024]",
                "spark.driver.host=127.0.0.1",
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.local.dir=" + folder.resolve("local"),
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.cores.max=2",
                "spark.shuffle.io.maxRetries=0",
                "spark.executor.extraClassPath=" + tests,
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "spark.hadoop.fs.remote.impl=" + RemoteFiles.class.getName(),
                "spark.hadoop." + RemoteFiles.TRAP + "=" + trap)) {
            command.addAll(List.of("--conf", setting));
        }
        command.add(JAR.toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13"));
        return builder;
    }
}
