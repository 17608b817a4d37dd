package dev.multibeam.format.layout;

import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.Fields;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The datagrams that no recorded sample holds, built by hand in both byte orders. */
class KongsbergLayoutsTest {
    record Case(char type, int model, Consumer<Fields> body, String expected) {
        AllFile file(ByteOrder order) {
            AllFile file = new AllFile().model(model).orders(order, order);
            Fields fields = file.fields();
            body.accept(fields);
            return file.datagram(type, 1.5, 7, fields);
        }

        @Override
        public String toString() {
            return type + " " + expected;
        }
    }

    static final List<Case> CASES = List.of(
            new Case(
                    'D',
                    120,
                    f -> f.u16(9000, 15000, 150)
                            .u8(191, 1, 10, 20)
                            .u16(2000, 40000, -100, 5, 4500, 27000, 800)
                            .u8(3, 2, -41, 9, 1),
                    "ping=7; time=2024-05-06T12:00:01.500Z; beams.0.z_m=4000; beams.0.y_m=-20; beams.0.azimuth_deg=270; beams.0.backscatter_db=-20.5; transducer_depth_extra_m=655.36"),
            new Case(
                    'D',
                    3003,
                    f -> f.u16(0, 15000, 150)
                            .u8(254, 1, 1, 1)
                            .u16(-25, -300, 0, 0, -4500, 53850, 800)
                            .u8(3, 2, 127, 130, 0),
                    "second_head_deeper_m=-0.25; beams.0.z_m=-3; beams.0.tilt_deg=-1.5; beams.0.backscatter_db=null"),
            new Case(
                    'X',
                    710,
                    f -> f.u16(65535, 15000)
                            .f32(Double.NaN)
                            .u16(1, 0)
                            .f32(1e4)
                            .zeros(4)
                            .f32(Double.POSITIVE_INFINITY, 1.1, 0)
                            .u16(9)
                            .u8(255, -5, 255, -1)
                            .u16(32767)
                            .u8(0),
                    "heading_deg=null; transducer_depth_m=null; beams.0.z_m=null; beams.0.y_m=1.1; beams.0.quality=null; beams.0.detection=255; beams.0.backscatter_db=null"),
            new Case(
                    'l',
                    2040,
                    f -> f.u16(1, 1, 2, 0, 3000, 15000)
                            .f32(1, 15000, 30000)
                            .u16(1, 1, 1, 16, 0, 68)
                            .u16(10, 90, 50, -40, 10, 3, 1)
                            .u8(1, 0)
                            .f32(20, 5, 1, 0, 0, 14, 0, 0.03, 0)
                            .u16(-255)
                            .u8(2, 1)
                            .u16(0, 1, 12, 3, 0, 80, 2, 9, 31, 100)
                            .f32(-14)
                            .u16(450, 1, -10, -20, -30)
                            .u8(0),
                    "classes.0.backscatter_threshold_db=-40; detections.0.x_m=1.0; detections.0.backscatter_db=-25.5; detections.0.ifremer_quality=3.1; detections.0.range_samples=450; detections.0.amplitudes_db=[-1, -2, -3]"),
            new Case(
                    'K',
                    300,
                    f -> f.u16(650, 5000, 900, 0, 0)
                            .u8(-20, -30)
                            .u16(10)
                            .u8(60, 2)
                            .u8(60, 0)
                            .u16(1, 800)
                            .u8(61, 0)
                            .u16(2, 810)
                            .u8(-60, -61, -62),
                    "absorption_db_km=6.5; crossover_deg=6; beams.1.first_sample=810; beams.1.amplitudes_db=[-30.5, -31]"),
            new Case(
                    'S',
                    3000,
                    f -> f.u16(6500, 150, 90, 0, 0)
                            .u8(-20, -30)
                            .u16(15)
                            .u8(250, 1)
                            .u8(4, -1)
                            .u16(2, 1)
                            .u8(-60, -61, 0),
                    "oblique_backscatter_db=-30; beams.0.direction=-1; beams.0.amplitudes_db=[-30, -30.5]"),
            new Case(
                    'F',
                    3000,
                    f -> f.u8(127, 1).u16(14950, -4500, -150, 321).u8(-40, 5, 0),
                    "sound_speed_m_s=1495; beams.0.tilt_deg=-1.5; beams.0.two_way_range_samples=321; beams.0.beam_number=5"),
            new Case(
                    'f',
                    3020,
                    f -> f.u16(1, 1)
                            .u32(1429300, 12345)
                            .u16(15000, 254, 0, 0, -100, 55)
                            .u32(150, 20, 300000)
                            .u16(700)
                            .u8(0, 0)
                            .u16(6000, 1002)
                            .u8(0, -50, 9, 4)
                            .u16(17, 0)
                            .u8(0),
                    "sample_rate_hz=14293; vehicle_depth_m=123.45; sectors.0.bandwidth_hz=7000; beams.0.two_way_range_samples=250.5; beams.0.beam=17"),
            new Case('O', 710, f -> f.u16(2).u8(0, 0).f32(3, 2.5).u8(0), "quality_factors=[3.0, 2.5]"),
            new Case(
                    'E',
                    710,
                    f -> f.u32(20240506, 1000, 12345).text("T"),
                    "input_time=2024-05-06T00:00:01.000Z; depth_m=123.45; source=T"),
            new Case('T', 710, f -> f.u32(0, 0).u16(-125).u8(0), "input_time=null; offset_m=-1.25"),
            new Case(
                    'V',
                    3000,
                    f -> f.u32(920606, 51120000).u16(1, 19, 100, 15000).u8(0),
                    "cast_time=1992-06-06T14:12:00.000Z; samples.0.depth_m=19"),
            new Case('W', 710, f -> f.text("S10,00001,").u8(0), "input=S10,00001,"),
            new Case('J', 1002, f -> f.u16(1, 20, -750).u8(0), "samples.0.delay_ms=20; samples.0.tilt_deg=-7.5"),
            new Case('B', 710, f -> f.u16(3, -2).text("RX failed").zeros(2), "result=-2; report=RX failed"),
            new Case(
                    'p',
                    710,
                    f -> f.u16(0)
                            .text("WLZ=-0.5,MSD=3,S1H=180.0,DSV=3.10,COM=calm, \"dry\",")
                            .u8(0),
                    "name=installation_remote; parameters={WLZ_m=-0.5, MSD_ms=3, S1H_deg=180, DSV=3.10, COM=calm, \"dry\"}"),
            new Case(
                    'R', 1002, f -> f.zeros(30).u16(21500).u8(40), "coating_sound_speed_m_s=2150; absorption_ratio=40"),
            new Case(
                    '3',
                    300,
                    f -> f.u16(1).text("calib.txt").padTo(102).text("EM 300").u8(0),
                    "file_name=calib.txt; angle_corrections=EM 300"),
            new Case('3', 710, f -> f.u16(3, 0).f32(1490.5).u8(0), "sound_speed_m_s=1490.5"),
            new Case(
                    '3',
                    710,
                    f -> f.u16(4, 0)
                            .u32(1, 86400, 500000, 0, 0, 0, 0)
                            .f32(1, 1500, 1, 9)
                            .u32(0, 0, 1)
                            .f32(5, 1480)
                            .u32(0, 0, 1)
                            .f32(5, 8)
                            .u8(0),
                    "message_time=1970-01-02T00:00:00.500Z; sound_speeds.0.sound_speed_m_s=1480.0; temperatures.0.temperature_c=8.0"),
            new Case('3', 710, f -> f.u16(5).zeros(36).u32(2).u8(0), "multicast_status.9=2"));

    @ParameterizedTest
    @FieldSource("CASES")
    void readsToTheEndInEitherByteOrder(Case datagram) throws IOException {
        Dumped.of(datagram.file(ByteOrder.LITTLE_ENDIAN).bytes()).assertLast(datagram.expected());
        Dumped.of(datagram.file(ByteOrder.BIG_ENDIAN).bytes()).assertLast(datagram.expected());
    }
}
