package dev.multibeam.live.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.FuzzTarget;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Besides not failing, the parser must give the same readings however a stream is cut into pieces. */
class SensorFuzzTest implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        Stream<String> lines = Stream.of(
                "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47",
                "$PTNL,GGK,235959.50,022924,3330.000,S,07015.000,W,3,08,1.1,EHT25.5,M",
                "$GPRMC,235959.50,A,3330.000,S,07015.000,W,5.0,90.0,290224,,\r\n$GPZDA,123519.5,23,03,1994,00,00",
                "$INS90,290224,12000000,0000.0000N,00120.5000D,006200000.5,0450000.2,33,00000.0000E,5,9,02.5,090.0,",
                "$PSIMSSB,235959.50,B01,A,,R,N,F,-0.58,-1.22,120.5,0.8,N,,\r\n$GPVTG,45.0,T,,M,3.6,N,6.7,K",
                "$ATIDE,202402292350,-1.25\r\n*000114.573\r\n$SDDBS,32.8,f,,M,,F\r\n$SDDPT,20.5,1.5,100",
                ":0A2EE0 -0135U-1000  2000\r\n 012.50  1487.3 \r\n$KSSIS,80,1487.3,9.5",
                "$KSSIS,31,710,229,400,388,5230,610,21000,1,1,0,4,0,5010,5590\r\n$KMWPL,5930.00,N,01045.00,W,7",
                "$KMAPB,A,A,0.01,L,N\r\n$KMR12,EMX=710,\r\n$KADPT,46.2,6.1,12000.0");
        Stream<String> frames = Stream.of(
                "9090c8006aff1900b888".repeat(4),
                "aa550000c0001000f8000000000000005aa5",
                "05142332c0".repeat(3),
                "0230" + "01".repeat(106),
                "0231" + "01".repeat(86),
                "0242" + "41".repeat(40));
        return Stream.concat(
                        lines.map(line -> (line + "\r\n").getBytes(StandardCharsets.US_ASCII)),
                        frames.map(HexFormat.of()::parseHex))
                .toList();
    }

    @Override
    public void run(byte[] input) {
        assertThat(read(input, 7, false)).isEqualTo(read(input, Integer.MAX_VALUE, false));
        read(input, 50, true);
        assertThat(KongsbergHealth.of(ByteBuffer.wrap(input)).values())
                .allMatch(fact -> fact.chars().allMatch(c -> c >= ' ' && c <= '~'));
    }

    private static List<SensorReading> read(byte[] input, int piece, boolean packets) {
        List<SensorReading> readings = new ArrayList<>();
        SensorParser parser = new SensorParser(readings::add);
        for (int at = 0, length; at < input.length; at += length) {
            length = Math.min(piece, input.length - at);
            if (packets) {
                parser.packet(ByteBuffer.wrap(input, at, length), 0);
            } else {
                parser.stream(ByteBuffer.wrap(input, at, length), 0);
            }
        }
        parser.finish();
        return readings;
    }
}
