package dev.multibeam.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder, and the programs that run in it. */
final class Scratch implements AutoCloseable {
    final Path folder = Files.createTempDirectory("multibeam-bench");

    Scratch() throws IOException {}

    Path cache() {
        return folder.resolve("cache");
    }

    /** Runs a program with this folder's cache. What it prints goes to a file there, or on to our own output. */
    void run(List<String> command, boolean show) throws IOException {
        Path errors = folder.resolve("errors.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
        builder.redirectOutput(
                show
                        ? ProcessBuilder.Redirect.INHERIT
                        : ProcessBuilder.Redirect.to(folder.resolve("output").toFile()));
        builder.environment().put("MULTIBEAM_CACHE", cache().toString());
        try {
            if (builder.start().waitFor() != 0) {
                throw new IOException(
                        command.get(0) + " failed: " + Files.readString(errors, StandardCharsets.ISO_8859_1));
            }
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    /** The regular files below a folder, by name. */
    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static void delete(Path path) throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> all = Files.walk(path)) {
                for (Path entry : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(entry);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        delete(folder);
    }

    /** The command for a class of this class path, which options for the JVM may precede. */
    static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home", ""), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path", "")));
        command.addAll(List.of(arguments));
        return command;
    }
}
