package dev.multibeam.format.kongsberg;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Levels;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.RecordReader;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.SeabedImage;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes seabed image datagrams: 89, and S of the older sonars. The echogram K is laid out as S. */
final class SeabedDatagrams {
    static final int BEAMS = 36;
    static final int BEAM_SIZE = 6;

    /** Hz. The EM 3000D's heads sample within 3% of this, which is enough to lay samples beside their sounding. */
    private static final double DUAL_HEAD_RATE = 14_293;

    /** Two-way seconds for a metre of range, near enough for the same purpose. */
    private static final double SECONDS_PER_METRE = 2 / 1500.0;

    private SeabedDatagrams() {}

    /** The number of beams in a Y, S or K datagram. They and their samples are checked against its length. */
    static int beams(SonarRecord record) {
        ByteBuffer datagram = record.bytes();
        boolean wide = record.type() == 'Y';
        int beams =
                Datagrams.entries(datagram, wide ? Bytes.u16(datagram, 34) : Bytes.u8(datagram, 35), BEAMS, BEAM_SIZE);
        long samples = 0;
        for (int i = 0; i < beams; i++) {
            samples += Bytes.u16(datagram, BEAMS + BEAM_SIZE * i + 2);
        }
        Bytes.count(datagram, samples, BEAMS + (long) BEAM_SIZE * beams + Datagrams.TRAILER, wide ? 2 : 1);
        return beams;
    }

    /** The rate in Hz at which a depth datagram's ping was sampled. */
    static double rate(SonarRecord depths) {
        ByteBuffer datagram = depths.bytes();
        if (depths.type() == 'X') {
            return datagram.getFloat(32);
        }
        int model = Datagrams.model(datagram);
        return model >= 3002 && model <= 3008 ? DUAL_HEAD_RATE : Bytes.u16(datagram, 30);
    }

    /** @param depths the offset of the ping's depth datagram, which has the rate that S lacks */
    static void read(RecordReader records, long offset, long depths, SeabedImage image) throws IOException {
        SonarRecord record = records.at(offset);
        ByteBuffer datagram = record.bytes();
        boolean wide = record.type() == 'Y';
        int beams = beams(record);
        int sample = BEAMS + BEAM_SIZE * beams;
        for (int i = 0, at = BEAMS; i < beams; i++, at += BEAM_SIZE) {
            boolean farFirst = datagram.get(wide ? at : at + 1) < 0;
            int count = Bytes.u16(datagram, at + 2);
            int centre = Math.max(1, Math.min(count, Bytes.u16(datagram, at + 4)));
            int first = image.reserve(count);
            float[] intensity = image.intensity;
            for (int k = 0; k < count; k++, sample += wide ? 2 : 1) {
                intensity[first + (farFirst ? count - 1 - k : k)] =
                        wide ? Levels.intensityOfTenths(datagram.getShort(sample)) : ofHalves(datagram.get(sample));
            }
            image.assign(wide ? i : Bytes.u8(datagram, at), first, count, farFirst ? count - centre : centre - 1);
        }
        double rate = wide ? datagram.getFloat(20) : depths == PingTable.ABSENT ? 0 : rate(records.at(depths));
        image.samplesPerMetre = rate > 0 && rate < 1e7 ? rate * SECONDS_PER_METRE : 0;
    }

    private static float ofHalves(byte level) {
        return level == Byte.MAX_VALUE ? Float.NaN : Levels.intensityOfTenths(5 * level);
    }
}
