package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlainCallTest {
    private static List<Object> read(Object command) {
        SurveyOptions options = command instanceof InfoCommand info ? info.options : ((GridCommand) command).options;
        Object own = command instanceof InfoCommand info ? info.json : ((GridCommand) command).output;
        return List.of(command.getClass(), options.path, options.more, options.settings(), own);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "info a",
                "info --json a b --svp c.csv",
                "grid --cell 0.5 a -o b.tif",
                "grid a b --output c.tif --clean auto"
            })
    void aPlainCallMeansWhatItDoesToPicocli(String call) {
        String[] arguments = call.split(" ");
        Callable<Integer> expected = call.startsWith("info") ? new InfoCommand() : new GridCommand();
        CommandLine line = new CommandLine(expected);
        SettingOptions.addSettingFlags(line.getCommandSpec());
        line.parseArgs(Arrays.copyOfRange(arguments, 1, arguments.length));

        assertThat(read(PlainCall.parse(arguments))).isEqualTo(read(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "info",
                "info a --help",
                "info a --cell",
                "info a --cell --json",
                "info a --cell 1 --cell 2",
                "info a --json --json",
                "info a -o b.tif",
                "info --rejected a b",
                "info a --nothing 1",
                "grid a",
                "grid a -o b.bag",
                "grid a -o b.tif --json",
                "grid a -o b.tif -o c.tif",
                "qc a",
                "--debug info a"
            })
    void anyOtherIsLeftToPicocli(String call) {
        assertThat(PlainCall.parse(call.split(" "))).isNull();
    }
}
