package dev.multibeam.app;

import dev.multibeam.app.control.ControlCommand;
import dev.multibeam.format.registry.Formats;
import dev.multibeam.model.InputException;
import dev.multibeam.survey.settings.SettingException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point of the command line. */
@Command(
        name = "multibeam",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with 'multibeam demo'. 'multibeam COMMAND --help' explains a command.",
            "Exit status: 0 when done, with or without warnings; 1 for input that cannot be used; 2 for a wrong call."
        })
public final class Main {
    private static final int UNUSABLE_INPUT = 1;
    private static final int WRONG_CALL = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces and GeoTools' log.")
    boolean debug;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        WarmUp.loadInBackground();
        // Otherwise picocli loads converters for types that no option has, which costs start-up time.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.exit(run(arguments));
    }

    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("info", InfoCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("grid", GridCommand::new);
        commands.put("qc", QcCommand::new);
        commands.put("calibrate", CalibrateCommand::new);
        commands.put("inspect", InspectCommand::new);
        commands.put("dump", DumpCommand::new);
        commands.put("watercolumn", WaterColumnCommand::new);
        commands.put("serve", ServeCommand::new);
        commands.put("record", RecordCommand::new);
        commands.put("replay", ReplayCommand::new);
        commands.put("control", ControlCommand::new);
        commands.put("classpath", ClasspathCommand::new);
        return commands;
    }

    /** Runs a command on the standard streams and returns its exit status. */
    static int run(String... arguments) {
        boolean debug = List.of(arguments).contains("--debug");
        CommandLine line = new CommandLine(new Main());
        Map<String, Supplier<Object>> commands = commands();
        // Each command costs start-up time, so only the one that is called is set up.
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().retainAll(Set.of(arguments[0]));
        }
        commands.forEach((name, maker) -> {
            CommandLine command = new CommandLine(maker.get());
            SettingOptions.addSettingFlags(command.getCommandSpec());
            line.addSubcommand(name, command);
        });
        line.getCommandSpec()
                .usageMessage()
                .description("Turns raw multibeam sonar files into soundings and grids. It reads "
                        + Formats.titles("and") + ".");
        line.getCommandSpec().version("multibeam " + Main.class.getPackage().getImplementationVersion());
        line.setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
        line.setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(30);
        line.setParameterExceptionHandler((failure, given) -> wrongCall(failure));
        line.setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, debug));
        if (arguments.length == 0) {
            line.usage(line.getErr());
            return WRONG_CALL;
        }
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            System.err.println("error: out of memory; give Java more with JAVA_OPTS=-Xmx2g");
            return UNUSABLE_INPUT;
        }
    }

    private static int wrongCall(ParameterException failure) {
        System.err.println("error: " + failure.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(
                failure, failure.getCommandLine().getErr());
        System.err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return WRONG_CALL;
    }

    private static int fail(Exception thrown, boolean debug) {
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
