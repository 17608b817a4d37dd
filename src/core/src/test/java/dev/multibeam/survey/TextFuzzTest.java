package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.crs.Projections;
import dev.multibeam.format.text.Inspection;
import dev.multibeam.format.text.Navigation;
import dev.multibeam.format.text.ProfileFile;
import dev.multibeam.format.text.TextOptions;
import dev.multibeam.format.text.TideFile;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import dev.multibeam.survey.settings.SettingLayers;
import dev.multibeam.testing.FuzzTarget;
import dev.multibeam.testing.TextSamples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads each input as a tide, sound speed, navigation and settings file, and as the definition of a CRS. */
class TextFuzzTest implements FuzzTarget {
    private static final List<String> SEEDS = List.of(
            "Units: feet\ntime (UTC+1);tide\n15/03/2024 10:00;1,5\n16 Mar 2024 1:30 PM;-2\n",
            "2024 75 10 0 0.0 1.5\n2024 75 13 30 0.0 -0.7\n",
            ",".repeat(100) + "a\n1\n",
            "$ATIDE,202403151000,-1.5\n",
            "Depth (m) Sound Speed\n0 1,524.0\n15.2 1508\n",
            "pressure (dbar),temperature,salinity\n0,10,35\n100,8,35.1\n",
            "[SVP_VERSION_2]\na\nSection 2016-274 10:31:20 -00:30:00 151:15:36\n0 1534\n",
            "( SoundVelocity  1.0 0 202403151000 59.5 10.5 -1 0 0 SVP P 2 )\n0 1500\n10 1490\n",
            "$MVS52,00001,0001,103100,15,03,2024,1.5,,8,3.5,\n5954.00,N,01030.00,W,0.1,*00\\\n",
            "date,time,lat,lon,roll\n20240315,100000,59 30.0 N,\"10.5\",1\n20240315,100001,59.5,10.5,2\n",
            "1710460800.2 $GPRMC,000000,A,5930.0,N,12015.0,W,1,2,150324,,\n$HEHDT,10,T\n$PSXN,23,1,2,3,4\n",
            "$GPZDA,100000,15,03,2024,,\n$GPGGA,100000,5930.0,N,01030.0,E,1,8,1,5,M,,M,,\n$PASHR,100000,10,T,1,2,0.1\n",
            "tide = \"C:\\\\a\\u00e5\" # b\ntext.encoding: latin1\nlever.sonar@*_port.83P=1,2,3\ntime.offset=-3600\n",
            "+proj=tmerc +lat_0=0 +lon_0=3 +k=0.9996 +x_0=500000 +ellps=intl +towgs84=-87,-98,-121 +units=us-ft");

    private interface Reader {
        void read(Path file) throws IOException;
    }

    private static final List<Reader> READERS = List.of(
            file -> assertThat(TideFile.read(file, TextOptions.DEFAULT, new Warnings())
                            .times())
                    .isNotEmpty()
                    .isSorted(),
            file -> assertThat(ProfileFile.read(file, TextOptions.DEFAULT, new Warnings()))
                    .isNotEmpty(),
            file -> assertThat(Navigation.open(file, TextOptions.DEFAULT, new Warnings(), 0)
                            .around(0, Times.DAY)
                            .fixes()
                            .times())
                    .isSorted(),
            file -> Inspection.of(file, null, TextOptions.DEFAULT),
            file -> SettingLayers.read(file.getParent(), Map.of("", file), Map.of())
                    .forFile("a/line_port.83P")
                    .corrections());

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        SEEDS.forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
        seeds.add(SEEDS.get(0).getBytes(StandardCharsets.UTF_16));
        Stream.of(TextSamples.CASTS, TextSamples.TIDES, TextSamples.TRACKS)
                .flatMap(List::stream)
                .forEach(sample -> seeds.add(sample.text().getBytes(StandardCharsets.UTF_8)));
        seeds.add(TextSamples.sbet(100, 101, 102));
        seeds.add(TextSamples.turo());
        return seeds;
    }

    /** Each line is tried with every delimiter and against regular expressions, which leaves much garbage. */
    @Override
    public long allowance(int inputSize) {
        return (8L << 20) + 65_536L * inputSize;
    }

    @Override
    public void run(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".txt"), input);
        try {
            for (Reader reader : READERS) {
                try {
                    reader.read(file);
                } catch (InputException e) {
                    assertThat(e.getMessage()).contains(file.toString());
                }
            }
            Projections.builtIn(new String(input, StandardCharsets.UTF_8))
                    .ifPresent(crs -> crs.forward(3, 60, new double[2]));
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank();
        } finally {
            Files.delete(file);
        }
    }
}
