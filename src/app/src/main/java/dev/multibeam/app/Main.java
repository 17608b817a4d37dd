package dev.multibeam.app;

import dev.multibeam.model.InputException;
import dev.multibeam.survey.settings.SettingException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.concurrent.Callable;

/** The entry point of the command line. */
public final class Main {
    private static final int UNUSABLE_INPUT = 1;
    static final int WRONG_CALL = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        WarmUp.loadInBackground();

        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.exit(run(arguments));
    }

    /** Runs a command on the standard streams and returns its exit status. */
    static int run(String... arguments) {
        try {
            Callable<Integer> plain = PlainCall.parse(arguments);
            return plain == null ? Commands.run(arguments) : plain.call();
        } catch (Exception e) {
            return fail(e, false);
        } catch (OutOfMemoryError e) {
            System.err.println("error: out of memory; give Java more with JAVA_OPTS=-Xmx2g");
            return UNUSABLE_INPUT;
        }
    }

    /** Reports what a command threw, and returns the exit status. */
    static int fail(Exception thrown, boolean debug) {
        Throwable failure = thrown;
        // GeoTools wraps the failures of its iterators and schemas.
        while (!(failure instanceof IOException) && failure.getCause() != null) {
            failure = failure.getCause();
        }
        if (failure instanceof Output.ReaderGoneException) {
            return 0;
        }
        if (debug) {
            thrown.printStackTrace(System.err);
        }
        if (failure instanceof FileSystemException system) {
            System.err.println("error: " + system.getFile() + ": " + InputException.describe(system));
        } else if (failure instanceof IOException io) {
            System.err.println("error: " + InputException.describe(io));
        } else {
            System.err.println("error: this should not happen; please report it with the output of --debug: " + thrown);
        }
        return failure instanceof SettingException setting && setting.isFromCaller() ? WRONG_CALL : UNUSABLE_INPUT;
    }
}
