package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.model.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest extends TextFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            tide=C:\\tides\\new\\u2024.txt     | tide | C:\\tides\\new\\u2024.txt
            tide = C:\\\\tides\\\\new.txt      | tide | C:\\tides\\new.txt
            tide = \\\\nas\\tides\\new.txt     | tide | \\\\nas\\tides\\new.txt
            cache = D:\\cache\\                | cache | D:\\cache\\
            Tide : "my tide.txt"  # Oslo       | Tide | my tide.txt
            tide = gauge #2.txt                | tide | gauge #2.txt
            crs: EPSG:32633                    | crs | EPSG:32633
            draught@*_port 1.83P = 1.5 # m     | draught@*_port 1.83P | 1.5
            """)
    void readsALineAsItWasMeant(String line, String key, String value) throws IOException {
        assertThat(SettingsFile.read(file("# note\n! note\n\n" + line + " \t\n")))
                .containsExactly(Map.entry(key, new SettingsFile.Entry(value, 4)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void readsAnyUsualEncoding(String encoding) throws IOException {
        Map<String, SettingsFile.Entry> read =
                SettingsFile.read(file("tide=Tromsø.txt\r\ncell=2\r".getBytes(Charset.forName(encoding))));
        assertThat(read)
                .containsExactly(
                        Map.entry("tide", new SettingsFile.Entry("Tromsø.txt", 1)),
                        Map.entry("cell", new SettingsFile.Entry("2", 2)));
    }

    @Test
    void readsItselfInTheEncodingItNames() throws IOException {
        byte[] bytes = "tide=прилив.txt\ntext.encoding=windows-1251".getBytes(Charset.forName("windows-1251"));
        assertThat(SettingsFile.read(file(bytes)).get("tide").value()).isEqualTo("прилив.txt");
    }

    @Test
    void readsWhatPropertiesStores() throws IOException {
        Properties stored = new Properties();
        stored.putAll(Map.of(
                "tide",
                "C:\\tides\\Tromsø #1.txt",
                "draught@*_port 1.83P",
                "1.5",
                "crs",
                "+proj=utm +zone=33",
                "nav",
                "\\\\nas\\nav.txt"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        stored.store(bytes, "survey");
        Properties read = new Properties();
        SettingsFile.read(file(bytes.toByteArray())).forEach((key, entry) -> read.put(key, entry.value()));
        assertThat(read).isEqualTo(stored);
    }

    @Test
    void joinsContinuedLines() throws IOException {
        assertThat(SettingsFile.read(file("\uFEFFcrs = +proj=utm \\\n   +zone=33\n"))
                        .get("crs")
                        .value())
                .isEqualTo("+proj=utm +zone=33");
    }

    @Test
    void refusesTwoValuesAndStrayLines() throws IOException {
        assertThat(SettingsFile.read(file("cell=1\ncell = 1"))).hasSize(1);
        assertThatThrownBy(() -> SettingsFile.read(file("cell=1\nCell=2")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("input.txt, line 2", "in line 1");
        assertThatThrownBy(() -> SettingsFile.read(file("cell=1\ndraught 2")))
                .hasMessageContainingAll("line 2", "\"draught 2\" is not a setting");
        assertThatThrownBy(() -> SettingsFile.read(folder.resolve("none"))).hasMessageEndingWith("none: no such file");
    }
}
