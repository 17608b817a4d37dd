package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The launcher's options name methods, and one that has been renamed would silently run at half its speed. */
class LauncherOptionsTest {
    private static final Pattern NAMED = Pattern.compile("(dev\\.multibeam\\.[\\w.]*[A-Z]\\w*)\\*?::(\\w+|\\*)");

    @Test
    void nameOnlyClassesAndMethodsThatExist() throws IOException, ClassNotFoundException {
        List<MatchResult> named = NAMED.matcher(Files.readString(Path.of("src/dist/soundings.options")))
                .results()
                .toList();
        assertThat(named).hasSizeGreaterThan(20);
        for (MatchResult name : named) {
            Method[] methods = Class.forName(name.group(1)).getDeclaredMethods();
            if (!name.group(2).equals("*")) {
                assertThat(methods).as(name.group()).extracting(Method::getName).contains(name.group(2));
            }
        }
    }
}
