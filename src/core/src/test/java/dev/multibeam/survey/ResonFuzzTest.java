package dev.multibeam.survey;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import dev.multibeam.format.reson.ResonFormat;
import dev.multibeam.testing.Fields;
import dev.multibeam.testing.S7kFile;
import dev.multibeam.testing.S7kFile.Echo;
import dev.multibeam.testing.SonarFile;
import java.nio.ByteBuffer;
import java.util.List;

class ResonFuzzTest extends SonarFuzz {
    private static final Echo[] ECHOES = {Echo.at(-30, 20), Echo.at(30, 20)};

    @Override
    Framing framing() {
        return new ResonFormat().framing();
    }

    @Override
    void mend(ByteBuffer record) {
        record.putInt(record.limit() - 4, (int) Bytes.sum(record, 0, record.limit() - 4));
    }

    @Override
    List<SonarFile<?>> files() {
        S7kFile raw = new S7kFile()
                .profile(0, 0, 1500, 40, 1480)
                .tide(0, 1)
                .fix(0, 60, 5)
                .attitude(1, 2, 1, 0.1, 30);
        raw.record(1008, 1, Fields.littleEndian().u32(0).f32(5));
        raw.record(1002, 1, Fields.littleEndian().f32(1, 2, 3, 0, 0, 0));
        raw.ping(1, 7, ECHOES).fragment(2).fix(2, 60.00002, 5).tide(2, 1);

        S7kFile processed = new S7kFile().installation(0, new double[] {1, 2, -3, 1, 0, 0}, new double[3], 0.5);
        processed.navigation(0, 60, 5, 30).attitudes(1, new double[] {0, 2, 1, 0.1, 30});
        processed.record(
                1010,
                0,
                Fields.littleEndian()
                        .f32(1)
                        .u8(1, 1, 1, 1, 0, 0x1F)
                        .padTo(32)
                        .u32(2)
                        .f32(35, 10, 0, 1500, 0, 35, 9, 40, 1490, 0));
        Fields optional =
                Fields.littleEndian().f32(4e5).f64(1, 0.1).f32(1).padTo(45).f32(17, 0, -10, 0, 0, 17, 0, 10, 0, 0);
        processed.record(7027, 1, processed.detectionsBody(7, ECHOES), optional);

        S7kFile grid = new S7kFile();
        Fields geodesy = Fields.littleEndian()
                .text("WGS84")
                .padTo(32)
                .f64(6378137, 298.257223563)
                .padTo(96)
                .u32(1)
                .u8(7);
        geodesy.f64(1, 2, 3, 0, 0, 1e-6, 1)
                .padTo(224)
                .u8(0, 1)
                .f64(0, 3, 500_000, 0, 0.9996)
                .u32(0)
                .padTo(320);
        grid.record(1011, 0, geodesy).gridFix(0, 500_000, 6_650_000, 31).gridFix(2, 500_002, 6_650_000, 31);
        grid.record(1004, 1, Fields.littleEndian().u8(0x0F, 0).u16(1).f32(10, 0.01, 0.02, 1, 0.1));
        grid.beamGeometry(1, -30, 30).bathymetry(1, 7, ECHOES);
        grid.record(
                2000,
                1,
                Fields.littleEndian()
                        .f32(1)
                        .u32(1)
                        .bytes(grid.time(1))
                        .f64(500_000, 6_650_000, -20)
                        .zeros(16));
        grid.record(
                7060,
                1,
                Fields.littleEndian()
                        .u32(1, 1)
                        .bytes(grid.time(1))
                        .zeros(6)
                        .f64(1, 0.1, -20)
                        .u16(1, 2)
                        .f32(1)
                        .u32(1)
                        .f32(50)
                        .padTo(200));
        return List.of(raw, processed, grid);
    }
}
