package dev.multibeam.format.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.Fields;
import dev.multibeam.testing.S7kFile;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** The 7k records and layouts that no simulated sample holds, built by hand. */
class ResonLayoutsTest {
    private static final byte[] TIME = new S7kFile().time(2);

    record Case(int type, int protocol, Fields body, Fields optional, String expected) {
        S7kFile file() {
            return new S7kFile().frame(protocol, 64, 1).record(type, 1, body, optional);
        }

        @Override
        public String toString() {
            return type + " " + expected;
        }
    }

    private static Case today(int type, Fields body, String expected) {
        return new Case(type, 5, body, f(), expected);
    }

    private static Case draft(int type, Fields body, String expected) {
        return new Case(type, 4, body, f(), expected);
    }

    private static Fields f() {
        return Fields.littleEndian();
    }

    private static Fields draftPing() {
        return f().u64(-1).u32(7);
    }

    private static Fields ping() {
        return draftPing().u16(2);
    }

    private static Fields place() {
        return f().f32(4e5).f64(1, -2).f32(3);
    }

    static final List<Case> SENSORS = List.of(
            today(1000, f().f32(1, 2, 3, 4), "z_m=3.0; water_level_m=4.0"),
            today(1001, f().f32(1, 2, 3, 4, 5, 6), "y_m=2.0; heading_rad=6.0"),
            today(1002, f().f32(1, 2, 3, 4, 5, 6), "x_m=1.0; pitch_rad=5.0"),
            today(
                    1003,
                    f().u32(0).f32(0.5).f64(10, 20, 30).u8(1, 31, 0, 15),
                    "northing_m=10.0; easting_m=20.0; utm_zone=31; method=15"),
            today(
                    1004,
                    f().u8(0x8A, 0).u16(2).f32(10, 1, 2, 3, 4, 5, 6),
                    "samples.1={roll_rad=4.0, heave_m=5.0, heave_rate_m_s=6.0}"),
            today(
                    1005,
                    f().f32(1.5).u16(2).u8(3).u16(9).u32(0).f32(0).f64(1, 2, 3).u8(0, 0),
                    "tide_m=1.5; gauge=9; longitude_rad=2.0"),
            today(1006, f().f32(12), "altitude_m=12.0"),
            today(1007, f().u8(3, 0).u16(1).f32(1, 1, 2, 3, 4, 5, 6), "samples.0.z_m_s=3.0; samples.0.x_m_s2=4.0"),
            today(1008, f().u8(1, 0, 0, 0).f32(25), "is_water_depth=1; depth_m=25.0"),
            today(
                    1009,
                    f().zeros(20).u32(1).f32(5, 1490),
                    "latitude_rad=null; samples=[{depth_m=5.0, sound_speed_m_s=1490.0}]"),
            today(
                    1010,
                    f().f32(2)
                            .u8(1, 1, 1, 1, 1, 15)
                            .u16(0)
                            .f64(1, 2)
                            .f32(4)
                            .u32(1)
                            .f32(35, 10, 5, 1490, 0),
                    "frequency_hz=2.0; longitude_rad=2.0; samples.0={salinity_ppt=35.0, temperature_c=10.0, depth_m=5.0, sound_speed_m_s=1490.0, absorption_db_km=null}"),
            draft(
                    1010,
                    f().u8(1, 1, 0, 0, 0, 31).padTo(28).u32(1).f32(4, 10, 50000, 1490, 80),
                    "samples.0.conductivity_siemens_m=4.0; samples.0.pressure_pa=50000.0"),
            today(
                    1011,
                    f().padTo(100)
                            .u32(7)
                            .f64(1, 2, 3, 4, 5, 6, 7)
                            .padTo(269)
                            .u32(-2)
                            .padTo(323),
                    "shift_m=[1.0, 2.0, 3.0]; rotation_rad.2=6.0; projection=-2"),
            new Case(1050, 4, f().zeros(16), f().u8(1, 255), "optional.data_hex=01ff"),
            draft(
                    1200,
                    f().u32(7, 1, 68, 0)
                            .u8(0, 1, 0, 0, 2, 0, 0, 0)
                            .u32(2, 0, 50)
                            .f32(75, -1)
                            .text("right")
                            .padTo(80)
                            .u16(-3, 4),
                    "channels.0.label=right; channels.0.full_scale_v=null; channels.0.samples=[-3, 4]"),
            draft(
                    2000,
                    f().f32(1).u32(1).bytes(TIME).f64(10, 20, -30).f32(1, 2, 3).zeros(4),
                    "points.0.time=2024-05-06T12:00:02.000Z; points.0.z_m=-30.0; points.0.heave_m=3.0"));

    static final List<Case> PINGS = List.of(
            draft(
                    7000,
                    draftPing().f32(4e5).padTo(140).f32(1490).padTo(150),
                    "sonar=18446744073709551615; frequency_hz=400000.0; sound_speed_m_s=1490.0"),
            today(
                    7000,
                    ping().padTo(118).u32(1).f32(0.5).padTo(146).f32(1490).padTo(156),
                    "sequence=2; receive_flags=1; receive_beam_width_rad=0.5; sound_speed_m_s=1490.0"),
            today(7004, f().u64(1).u32(1).f32(1, 2, 3, 4, 5), "across_angles_rad=[2.0]; delays_samples=[5.0]"),
            draft(7006, ping().u32(1).f32(0.5).u8(15).f32(9), "sequence=2; two_way_times_s=[0.5]; intensities=[9.0]"),
            new Case(
                    7006,
                    5,
                    ping().u32(1).u8(0, 1).f32(1490, 0.5).u8(3).f32(9),
                    place().u8(2).f32(1, 0, 0, 0, 5, 20, 1, -8, 0, 0),
                    "sound_speed_m_s=1490.0; optional.longitude_rad=-2.0; optional.vehicle_depth_m=5.0; optional.soundings.0.across_m=-8.0"),
            draft(
                    7007,
                    draftPing()
                            .f32(0)
                            .u32(0, 2)
                            .f32(1, 2, 3, 4, 5, 6, 7, 8)
                            .u16(1, 0)
                            .u8(1, 1, 1, 2, 3, 4),
                    "starboard_angle_z_rad=8.0; port=[1, 2]; starboard=[3, 4]"),
            new Case(
                    7007,
                    5,
                    ping().f32(0).u32(1, 1, 40).padTo(58).u16(1, 0).u8(2, 0).u16(300, 400),
                    place().f32(20),
                    "nadir_samples=40; starboard=[400]; optional.depth_m=20.0"),
            draft(
                    7008,
                    draftPing()
                            .u16(2, 0)
                            .u32(2)
                            .u8(1, 0)
                            .u16(0)
                            .u32(0x12)
                            .u16(0)
                            .u32(5, 5)
                            .u16(1)
                            .u32(5, 5)
                            .u16(300)
                            .u8(-1)
                            .u16(400)
                            .u8(2),
                    "beams.1.samples=[{amplitude_value=400, phase_value=2}]"),
            today(
                    7008,
                    ping().u16(2, 0)
                            .u32(1)
                            .u8(0, 1)
                            .u16(0)
                            .u32(2)
                            .u16(0)
                            .u32(0, 0)
                            .u16(1)
                            .u32(0, 0)
                            .u16(300, 400),
                    "beams.1.beam=1; amplitudes=[300, 400]"),
            today(7010, ping().u32(1).zeros(32).f32(30), "gains=[30.0]"),
            draft(7011, f().u32(2, 1).u16(8, 0, 0).u8(5, 6), "pixels=[5, 6]"),
            today(7011, f().u32(7).u16(0).u32(1, 1).u16(2).padTo(56).u16(500), "ping=7; pixels=[500]"),
            today(
                    7018,
                    ping().u16(1).u32(1).zeros(32).u16(500, -10430),
                    "samples.0.beams.0={amplitude=500, phase_rad=-1}"),
            today(
                    7027,
                    ping().u32(1, 22).padTo(99).u16(3).f32(100, 0.5).u32(5, 3).f32(0.25),
                    "detections.0={beam=3, sample=100.0, angle_rad=0.5, flags=5, quality=3, uncertainty=0.25}"),
            new Case(
                    7028,
                    5,
                    ping().u16(2)
                            .u8(0, 0)
                            .u32(1)
                            .padTo(46)
                            .u16(0)
                            .u32(9, 9, 9)
                            .u16(1)
                            .u32(9, 9, 10)
                            .u32(1, 70000, 3),
                    place().f32(1, 2).u32(9),
                    "detections.1.amplitudes=[70000, 3]; optional.beams.0.centre_sample=9"),
            today(
                    7042,
                    ping().u16(1)
                            .u32(2, 2, 0x4006, 0)
                            .f32(1e4, 1)
                            .u32(0)
                            .u16(4)
                            .u8(1)
                            .u32(2)
                            .u8(200, 201),
                    "beams.0.segment=1; beams.0.amplitudes=[200, 201]"),
            today(
                    7047,
                    f().u16(36)
                            .u32(1)
                            .u16(68)
                            .u32(1)
                            .u16(32)
                            .bytes(ping().toArray())
                            .f32(1490, 0)
                            .padTo(95)
                            .f32(2000)
                            .padTo(104)
                            .u16(3, 0)
                            .f32(100, 0.5)
                            .u32(5, 3)
                            .f32(0, 9, 12),
                    "ping=7; segments.0.sample_rate_hz=2000.0; detections.0.snr_db=12.0"),
            today(
                    7058,
                    ping().u16(2)
                            .u8(0)
                            .u32(0x140)
                            .f32(80)
                            .padTo(49)
                            .u16(0)
                            .u32(9, 9, 8)
                            .u16(1)
                            .u32(9, 9, 9)
                            .f32(-20, 0.5),
                    "absorption_db_km=80.0; detections.0.strengths_db=[]; detections.1.strengths_db=[-20.0]; footprints_m2=[0.5]"));

    static final List<Case> SYSTEM = List.of(
            today(
                    7001,
                    f().u64(1)
                            .u32(1, 7125)
                            .text("SeaBat")
                            .padTo(80)
                            .u64(9)
                            .u32(4)
                            .text("<a/>"),
                    "modules.0.description=SeaBat; modules.0.info=<a/>"),
            draft(7002, draftPing().u32(1).f32(1, 2), "stop_frequency_hz=2.0"),
            today(
                    7002,
                    draftPing().u32(1).f32(1, 2).u32(2).f32(0, -1e30).zeros(52),
                    "window=2; effective_pulse_length_s=null"),
            draft(7005, f().u64(1).u16(2).f32(1, 2, 3, 4), "gains=[1.0, 2.0]; phases_rad=[3.0, 4.0]"),
            today(
                    7030,
                    f().padTo(6)
                            .text("1.2")
                            .padTo(548)
                            .f32(1)
                            .padTo(596)
                            .u16(5)
                            .f32(0, 0, 9)
                            .u16(0)
                            .f32(0.5),
                    "firmware_version=1.2; receiver.x_m=1.0; motion_sensor.delay_ms=5; position_sensor.z_m=9.0; waterline_m=0.5"),
            today(
                    7050,
                    f().u64(1)
                            .u32(1)
                            .u16(2, 0)
                            .u32(7125)
                            .u16(0, 4)
                            .bytes(TIME)
                            .text("hot")
                            .u8(0),
                    "events.0.severity=2; events.0.message=hot"),
            today(7051, f().u64(1).u16(3, 4, 0).u8('1', 0xC2, 0xB0, 0), "message=1\u00b0"),
            today(
                    7052,
                    f().u32(60).u8(80).padTo(298).text("a.s7k").padTo(586).u32(1, 90, 0, 0, 0, 0),
                    "file=a.s7k; thresholds_percent=[90]"),
            draft(
                    7060,
                    f().u32(1, 2)
                            .bytes(TIME)
                            .padTo(24)
                            .f64(10, 20, -5)
                            .u16(2, 2)
                            .padTo(84)
                            .f32(-1, 200000, 2, 1)
                            .zeros(16)
                            .u32(4)
                            .text("rock"),
                    "easting_m=20.0; altitude_m=null; depth_m=null; speed_m_s=2.0; text=rock"),
            today(
                    7300,
                    f().u32(14)
                            .u16(1)
                            .u32(1, 0, 390)
                            .u64(5_000_000_000L)
                            .u16(7200, 7125, 0)
                            .bytes(TIME)
                            .padTo(62),
                    "entries.0.offset=5000000000; entries.0.record_type=7200"),
            today(7400, f().u8(-1, 2).u16(3).zeros(12), "leap_second_s=-1; port=3"),
            today(7500, f().u32(1051, 9).zeros(16).u32(2, 7000, 7027), "ticket=9; record_types=[7000, 7027]"),
            today(7500, f().u32(1052, 9).zeros(17), "command=1052"),
            draft(7500, f().u32(1003, 9).zeros(16).f32(50), "range_m=50.0"),
            today(7501, f().u32(9).zeros(16), "ticket=9"),
            today(7502, f().u32(9).zeros(16).u32(0x7002), "error_code=28674"),
            draft(7503, draftPing().padTo(140).f32(1490).padTo(150), "sound_speed_m_s=1490.0"),
            today(
                    7503,
                    draftPing().padTo(150).f32(1, 2, 3).padTo(256).u32(17),
                    "transmitter_offset_m=[1.0, 2.0, 3.0]; element=17"),
            draft(7600, f().f32(0.5), "roll_rad=0.5"),
            draft(7601, f().f32(0.5), "pitch_rad=0.5"),
            today(7610, f().f32(1490, 280, 0), "temperature_k=280.0; pressure_pa=null"),
            today(7611, f().f32(80), "absorption_db_km=80.0"),
            today(7612, f().f32(30), "spreading_db=30.0"),
            draft(8100, f().u8(5, 2).u16(2, 0).zeros(10).u8(255, 0), "packet_type=5; packets_hex=ff00"));

    @ParameterizedTest
    @FieldSource({"SENSORS", "PINGS", "SYSTEM"})
    void readsToTheEnd(Case record) throws IOException {
        Dumped.of(record.file().bytes()).assertLast(record.expected());
    }

    @Test
    void readsTheCatalogueLinkOfAFileHeader() throws IOException {
        S7kFile file = new S7kFile()
                .frame(5, 64, 0)
                .record(7200, 0, f().zeros(316), f().u32(130).u64(9000));
        Dumped.of(file.damage(record -> record.putInt(16, 7300)).bytes())
                .assertLast("optional={catalogue_bytes=130, catalogue_offset=9000}");
    }

    @ParameterizedTest
    @CsvSource({"3,52", "4,64", "5,72"})
    void readsFramesOfAnySize(int protocol, int size) throws IOException {
        Dumped.of(new S7kFile()
                        .frame(protocol, size, 1)
                        .device(20, 2)
                        .record(1013, 1, f().f32(3))
                        .bytes())
                .assertLast("type=1013; device=20; enumerator=2; time=2024-05-06T12:00:01.000Z; heading_rad=3.0");
    }

    @Test
    void joinsFragments() throws IOException {
        Dumped dumped = Dumped.of(
                new S7kFile().profile(0, 0, 1500, 40, 1480).fragment(3).bytes());

        assertThat(dumped.records).hasSize(1);
        dumped.assertLast("fragment_count=3; samples.1.sound_speed_m_s=1480.0");
    }

    @Test
    void warnsOfMissingFragments() throws IOException {
        S7kFile file = new S7kFile().profile(0, 0, 1500, 40, 1480).fragment(3);
        file.records().remove(2);

        assertThat(Dumped.of(file.bytes()).warnings)
                .containsExactly("record 1009 lacks some of its fragments and was skipped (at byte 0)");
    }
}
