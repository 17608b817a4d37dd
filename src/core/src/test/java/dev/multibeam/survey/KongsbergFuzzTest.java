package dev.multibeam.survey;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import dev.multibeam.format.kongsberg.KongsbergFormat;
import dev.multibeam.testing.AllFile;
import dev.multibeam.testing.AllFile.Beam;
import dev.multibeam.testing.SonarFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

class KongsbergFuzzTest extends SonarFuzz {
    @Override
    Framing framing() {
        return new KongsbergFormat().framing();
    }

    @Override
    void mend(ByteBuffer record) {
        record.putShort(record.limit() - 2, (short) Bytes.sum(record, 5, record.limit() - 3));
    }

    @Override
    List<SonarFile<?>> files() {
        AllFile modern = new AllFile().model(2040);
        modern.installation(
                0, "WLZ=0.5,SMH=100,STC=2,S1Z=1,S1X=2,S1Y=0,S1H=0,S1R=1,S1P=0,S2Z=1,S2H=180,APS=0,P1X=1,MSX=1,DSH=NI,");
        modern.profile(0, 0, 1500, 40, 1480).tide(0, -1).fix(0, 60, 5).attitude(1, 2, 1, 0.1, 30);
        modern.ranges(1, 7, 30, 0.04, -30, 0.04).xyz(1, 7, 30, 1, Beam.at(0, -15, 26), Beam.at(0, 15, 26));
        modern.datagram('H', 1, 0, modern.fields().u16(1, 0, 3000).u8(1));
        modern.datagram('h', 1, 0, modern.fields().u32(100).u8(200));
        modern.datagram(
                'n',
                1,
                0,
                modern.fields().u16(1).u8(0x21, 0).u16(0, 100, 50, 10, 3000).u8(0));
        modern.datagram(
                'l',
                1,
                7,
                modern.fields()
                        .u16(1, 1, 7, 3000, 15000)
                        .f32(1, 15000, 15000)
                        .u16(1, 1, 16, 0, 1, 68, 0)
                        .zeros(16)
                        .f32(20, 5, 1)
                        .zeros(57));
        modern.datagram('k', 1, 7, modern.fields().u16(1, 1, 0, 0, 0, 15000).zeros(13));
        modern.fix(2, 60.00002, 5).tide(2, -1);
        AllFile old = new AllFile().model(3003).orders(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN);
        old.fix(0, 0, 0, 0x89, "INS90,060524,12000000,,,,,006650000.0,0500000.0,31,,,1,9,01.0,090.0");
        old.fix(1, 60, 5, 0x02, "").depth(1, 7, 0, 700, 1, Beam.at(0, -15, 26), Beam.at(0, 15, 26));
        return List.of(modern, old);
    }
}
