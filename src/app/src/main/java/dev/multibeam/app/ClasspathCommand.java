package dev.multibeam.app;

import java.io.File;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

/** Prints the jars that a script needs. */
@Command(
        name = "classpath",
        description = "Print the class path for GeoTools scripts.",
        footer = {"", "  java -cp \"$(./multibeam classpath)\" examples/FilterSoundings.java PATH"})
final class ClasspathCommand implements Callable<Integer> {

    @Override
    public Integer call() {
        System.out.println(
                Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                        .map(entry -> new File(entry).getAbsolutePath())
                        .collect(Collectors.joining(File.pathSeparator)));
        return 0;
    }
}
