package dev.multibeam.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.model.InputException;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Whatever a file holds, a reader gives a sound result or an error that names the file. */
class ArbitraryTextTest {
    private static final List<String> SEEDS = List.of(
            "Units: feet\ntime (UTC+1);tide\n15/03/2024 10:00;1,5\n16 Mar 2024 1:30 PM;-2\n",
            "2024 75 10 0 0.0 1.5\n2024 75 13 30 0.0 -0.7\n",
            "$ATIDE,202403151000,-1.5\n",
            "Depth (m) Sound Speed\n0 1,524.0\n15.2 1508\n",
            "[SVP_VERSION_2]\na\nSection 2016-274 10:31:20 -00:30:00 151:15:36\n0 1534\n",
            "$MVS52,00001,0001,103100,15,03,2024,1.5,,8,3.5,\n5954.00,N,01030.00,W,0.1,*00\\\n",
            "date,time,lat,lon,roll\n20240315,100000,59 30.0 N,\"10.5\",1\n20240315,100001,59.5,10.5,2\n",
            "1710460800.2 $GPRMC,000000,A,5930.0,N,12015.0,W,1,2,150324,,\n$HEHDT,10,T\n$PSXN,23,1,2,3,4\n",
            "tide = \"C:\\\\a\\u00e5\" # b\ntext.encoding: latin1\n");

    private interface Reader {
        void read(Path file) throws IOException;
    }

    @Property(tries = 100, seed = "1")
    void arbitraryBytes(@ForAll byte[] bytes) throws IOException {
        readAsEverything(bytes);
    }

    @Property(tries = 400, seed = "2")
    void damagedFiles(@ForAll("damaged") String text) throws IOException {
        readAsEverything(text.getBytes(StandardCharsets.UTF_8));
    }

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<String> patch =
                Arbitraries.strings().withChars("0199,,;.:-+/ \t\n\"$*\\(eNZ").ofMaxLength(4);
        return Combinators.combine(
                        Arbitraries.of(SEEDS),
                        Arbitraries.integers().between(0, 999),
                        Arbitraries.integers().between(0, 6),
                        patch)
                .as((seed, place, cut, text) -> new StringBuilder(seed)
                        .replace(place % seed.length(), place % seed.length() + cut, text)
                        .toString());
    }

    private static void readAsEverything(byte[] bytes) throws IOException {
        TextOptions options = TextOptions.DEFAULT;
        List<Reader> readers = List.of(
                file -> assertThat(SettingsFile.read(file)).doesNotContainKey(""),
                file -> assertThat(TideFile.read(file, options, new Warnings()).times())
                        .isNotEmpty()
                        .isSorted(),
                file -> assertThat(ProfileFile.read(file, options, new Warnings()))
                        .isNotEmpty(),
                file -> assertThat(NavigationFile.read(file, options, new Warnings(), 0)
                                .fixes()
                                .times())
                        .isSorted());
        Path file = Files.write(Files.createTempFile("arbitrary", ".txt"), bytes);
        try {
            for (Reader reader : readers) {
                try {
                    reader.read(file);
                } catch (InputException e) {
                    assertThat(e).hasMessageStartingWith(file.toString());
                }
            }
        } finally {
            Files.delete(file);
        }
    }
}
