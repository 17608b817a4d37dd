package dev.multibeam.testing;

import java.lang.reflect.Constructor;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls. It stands for any {@link FuzzTarget}, so that targets need nothing of Jazzer's. */
public final class FuzzDriver {
    /** What Jazzer's hooks allocate is counted too. */
    private static final int HOOK_FACTOR = 4;

    private static FuzzTarget target;

    private FuzzDriver() {}

    /** The arguments are the target's class and the corpus folder, into which its seeds are written. */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
        Constructor<?> constructor = Class.forName(arguments[0]).getDeclaredConstructor();
        constructor.setAccessible(true);
        target = (FuzzTarget) constructor.newInstance();
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.check(input, HOOK_FACTOR);
    }

    /** Replays the corpus without Jazzer, against the allowance itself. The arguments are as above. */
    public static void main(String[] arguments) throws Exception {
        fuzzerInitialize(arguments);
        try (DirectoryStream<Path> corpus = Files.newDirectoryStream(Path.of(arguments[1]))) {
            for (Path input : corpus) {
                try {
                    target.check(Files.readAllBytes(input), 1);
                } catch (Exception | AssertionError e) {
                    throw new AssertionError(input.toString(), e);
                }
            }
        }
    }
}
