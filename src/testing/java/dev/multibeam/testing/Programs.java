package dev.multibeam.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other programs, such as GDAL's, that tests use as independent clients. */
public final class Programs {
    private Programs() {}

    /** What a program did. */
    public record Result(int status, String out, String err) {}

    /** Skips the test when a program is not on the PATH. In CI, which installs them all, it fails instead. */
    public static void require(String program) {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        require(found, program);
    }

    /** As {@link #require}, for a module of a Python interpreter. */
    public static void requireModule(String python, String module) throws IOException {
        require(
                Files.isExecutable(Path.of(python))
                        && run(python, "-c", "import " + module).status() == 0,
                module);
    }

    private static void require(boolean found, String program) {
        assertThat(found || !Boolean.getBoolean("multibeam.strict"))
                .as(program + " is installed")
                .isTrue();
        assumeTrue(found, program + " is not installed");
    }

    /** Runs a class of the tests' class path in a new JVM. Options for the JVM may come before it. */
    public static Result java(Object... arguments) throws IOException {
        return run(javaCommand(arguments));
    }

    /** As {@link #java}, for a program that goes on running. The caller ends it. */
    public static Process startJava(Object... arguments) throws IOException {
        return start(javaCommand(arguments));
    }

    /** As {@link #java}, through a program that sets limits or an environment and then runs the rest of its line. */
    public static Result javaThrough(List<String> wrapper, Object... arguments) throws IOException {
        List<Object> command = new ArrayList<>(wrapper);
        command.addAll(List.of(javaCommand(arguments)));
        return run(command.toArray());
    }

    private static Object[] javaCommand(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return command.toArray();
    }

    /** Runs a program to its end, for at most five minutes. */
    public static Result run(Object... command) throws IOException {
        Path out = Files.createTempFile("program", ".out");
        Path err = Files.createTempFile("program", ".err");
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as(command[0] + " ends")
                    .isTrue();
            return new Result(
                    process.exitValue(),
                    new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
                    new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
        } catch (InterruptedException e) {
            throw new IOException(e);
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** Starts a program that goes on running, with its standard error on the tests' own. The caller ends it. */
    public static Process start(Object... command) throws IOException {
        return new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
