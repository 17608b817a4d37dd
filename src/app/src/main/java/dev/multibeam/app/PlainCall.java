package dev.multibeam.app;

import dev.multibeam.survey.settings.Setting;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the everyday calls of {@code info} and {@code grid}: paths, settings with their values, {@code --json} and a
 * GeoTIFF to write. Setting up picocli takes a tenth of such a run. It reads all other calls, and reports every mistake.
 */
final class PlainCall {
    private static final Set<String> OUTPUT = Set.of("-o", "--output");

    private final List<Path> paths = new ArrayList<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private @Nullable Path output;
    private boolean json;

    private PlainCall() {}

    /** The command, ready to be called; null unless the call is a plain one without mistakes. */
    static @Nullable Callable<Integer> parse(String... arguments) {
        PlainCall call = new PlainCall();
        try {
            for (int i = 1; i < arguments.length; i++) {
                if (!arguments[i].startsWith("-")) {
                    call.paths.add(Path.of(arguments[i]));
                } else if (arguments[i].equals("--json") && !call.json) {
                    call.json = true;
                } else if (i + 1 == arguments.length || !call.take(arguments[i], arguments[++i])) {
                    return null;
                }
            }
        } catch (InvalidPathException e) {
            return null;
        }
        return call.paths.isEmpty() ? null : call.command(arguments[0]);
    }

    /** Returns false for any other option, a repeated one, or a value that may be an option itself. */
    private boolean take(String option, String value) {
        if (value.startsWith("-")) {
            return false;
        }
        if (OUTPUT.contains(option) && output == null && value.endsWith(".tif")) {
            output = Path.of(value);
            return true;
        }
        for (Setting setting : Setting.all()) {
            if (option.equals("--" + setting.key()) && setting.kind() != Setting.Kind.FLAG) {
                return settings.put(setting.key(), value) == null;
            }
        }
        return false;
    }

    private @Nullable Callable<Integer> command(String name) {
        if (name.equals("info") && output == null) {
            InfoCommand info = new InfoCommand();
            fill(info.options);
            info.json = json;
            return info;
        }
        if (name.equals("grid") && output != null && !json) {
            GridCommand grid = new GridCommand();
            grid.output = output;
            fill(grid.options);
            return grid;
        }
        return null;
    }

    private void fill(SurveyOptions options) {
        options.path = paths.get(0);
        options.more = paths.subList(1, paths.size());
        options.assigned = settings;
    }
}
