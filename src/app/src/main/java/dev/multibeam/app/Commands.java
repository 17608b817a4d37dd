package dev.multibeam.app;

import dev.multibeam.app.control.ControlCommand;
import dev.multibeam.format.registry.Formats;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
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

/** Reads any call with picocli, and runs its command. */
@Command(
        name = "multibeam",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with 'multibeam demo'. 'multibeam COMMAND --help' explains a command.",
            "Exit status: 0 when done, with or without warnings; 1 for input that cannot be used; 2 for a wrong call."
        })
final class Commands {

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

    private Commands() {}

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

    /** Returns the exit status. */
    static int run(String... arguments) {
        // Otherwise picocli loads converters for types that no option has, which costs start-up time.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        boolean debug = List.of(arguments).contains("--debug");
        CommandLine line = new CommandLine(new Commands());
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
        line.setExecutionExceptionHandler((failure, command, parsed) -> Main.fail(failure, debug));
        if (arguments.length == 0) {
            line.usage(line.getErr());
            return Main.WRONG_CALL;
        }
        return line.execute(arguments);
    }

    private static int wrongCall(ParameterException failure) {
        System.err.println("error: " + failure.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(
                failure, failure.getCommandLine().getErr());
        System.err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Main.WRONG_CALL;
    }
}
