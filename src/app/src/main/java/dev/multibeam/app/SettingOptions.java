package dev.multibeam.app;

import dev.multibeam.survey.settings.Setting;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** A flag for each setting. */
class SettingOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 200,
            description = "Any setting, also for some files only: --set 'draught@*.83P=1.2'.")
    Map<String, String> assigned = new LinkedHashMap<>();

    private final Map<Setting, OptionSpec> flags = new EnumMap<>(Setting.class);

    /** Gives a command that has these options one flag for each setting. */
    static void addSettingFlags(CommandSpec command) {
        for (CommandSpec mixin : command.mixins().values()) {
            if (mixin.userObject() instanceof SettingOptions options) {
                for (Setting setting : Setting.values()) {
                    OptionSpec flag = flag(setting)
                            .order(100 + options.flags.size())
                            .description(setting.description() + ".")
                            .build();
                    options.flags.put(setting, flag);
                    command.addOption(flag);
                }
                command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
            }
        }
    }

    private static OptionSpec.Builder flag(Setting setting) {
        OptionSpec.Builder flag = OptionSpec.builder("--" + setting.key())
                .paramLabel(setting.label())
                .type(String.class);
        // A bare --rejected must not swallow the path that follows it.
        return setting.kind() == Setting.Kind.FLAG
                ? flag.type(Boolean.class).arity("0..1").fallbackValue("true")
                : flag;
    }

    /** The settings given on the command line, by key. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>(assigned);
        flags.forEach((setting, flag) -> {
            Object value = flag.getValue();
            if (value != null) {
                settings.put(setting.key(), value.toString());
            }
        });
        return settings;
    }
}
