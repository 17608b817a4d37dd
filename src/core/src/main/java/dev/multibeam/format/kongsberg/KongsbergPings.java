package dev.multibeam.format.kongsberg;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.RecordReader;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Target;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Decodes XYZ 88, the older depth datagram, raw range and angle 78, and extra detections. */
final class KongsbergPings implements Format.PingDecoder {
    private static final int XYZ_BEAMS = 40;
    private static final int XYZ_BEAM_SIZE = 20;
    private static final int DEPTH_BEAMS = 32;
    private static final int DEPTH_BEAM_SIZE = 16;
    private static final int SECTORS = 36;
    private static final int SECTOR_SIZE = 24;
    private static final int RANGE_BEAM_SIZE = 16;

    /** In datagrams X and N, the quality factor is 2500 times the range's standard deviation over the range. */
    private static final float DEVIATION_PER_QUALITY = 1f / 2500;

    private final RecordReader records;

    KongsbergPings(RecordReader records) {
        this.records = records;
    }

    /** The number of beams in an X, D or N datagram, checked against its length. */
    static int beamCount(SonarRecord record) {
        ByteBuffer datagram = record.bytes();
        return switch (record.type()) {
            case 'X' -> Datagrams.entries(datagram, Bytes.u16(datagram, 28), XYZ_BEAMS, XYZ_BEAM_SIZE);
            case 'D' -> Datagrams.entries(datagram, Bytes.u8(datagram, 27), DEPTH_BEAMS + 1, DEPTH_BEAM_SIZE);

            default ->
                Datagrams.entries(
                        datagram,
                        Bytes.u16(datagram, 24),
                        SECTORS + SECTOR_SIZE * Bytes.u16(datagram, 22),
                        RANGE_BEAM_SIZE);
        };
    }

    @Override
    public void read(PingTable table, int row, boolean preferRanges, Ping ping) throws IOException {
        long finished = table.offset()[row];
        long ranges = table.link(row, KongsbergScanner.RANGES);
        if (finished == PingTable.ABSENT) {
            ranges(records.at(ranges), ping);
            return;
        }
        SonarRecord record = records.at(finished);
        if (record.type() == 'D') {
            depths(record, table.link(row, KongsbergScanner.MULTIPLIER) != KongsbergScanner.IGNORE, ping);
        } else {
            xyz(record, ping);
        }
        if (preferRanges && ranges != PingTable.ABSENT) {
            rangesWithVerdicts(ranges, ping);
        }
    }

    private static void xyz(SonarRecord record, Ping ping) {
        ByteBuffer datagram = record.bytes();
        int beams = beamCount(record);
        ping.reset(Ping.Form.LEVELLED, beams);
        ping.heading = Datagrams.unsigned(datagram, 20, Datagrams.HUNDREDTH_DEGREE);
        ping.soundSpeed = Datagrams.unsigned(datagram, 22, 0.1);
        ping.transducerDepth = datagram.getFloat(24);
        ping.deviationPerQuality = DEVIATION_PER_QUALITY;
        xyzBeams(datagram, beams, ping);
    }

    private static void xyzBeams(ByteBuffer datagram, int beams, Ping ping) {
        int count = 0;
        for (int beam = 0; beam < beams; beam++) {
            int at = XYZ_BEAMS + XYZ_BEAM_SIZE * beam;
            float z = datagram.getFloat(at);
            float y = datagram.getFloat(at + 4);
            float x = datagram.getFloat(at + 8);
            double depth = z + ping.transducerDepth;
            if ((z != 0 || y != 0 || x != 0) && Ping.isPossible(x, y, depth)) {
                ping.along[count] = x;
                ping.across[count] = y;
                ping.depth[count] = depth;
                ping.set(
                        count++,
                        beam,
                        status(datagram.get(at + 16), datagram.get(at + 17)),
                        Bytes.u8(datagram, at + 14),
                        decibels(datagram.getShort(at + 18)));
            }
        }
        ping.count = count;
    }

    /** Both the detection information and the real-time cleaning information flag a bad beam with their top bit. */
    private static byte status(byte detection, byte cleaning) {
        return (detection | cleaning) < 0 ? Ping.REJECTED : Ping.VALID;
    }

    private static float decibels(short tenths) {
        return tenths == Short.MAX_VALUE ? Float.NaN : tenths / 10f;
    }

    private static void depths(SonarRecord record, boolean hasMultiplier, Ping ping) {
        ByteBuffer datagram = record.bytes();
        int beams = beamCount(record);
        int model = Datagrams.model(datagram);
        ping.reset(Ping.Form.LEVELLED, beams);
        ping.heading = Datagrams.unsigned(datagram, 20, Datagrams.HUNDREDTH_DEGREE);
        ping.soundSpeed = Datagrams.unsigned(datagram, 22, 0.1);
        ping.transducerDepth = Bytes.u16(datagram, 24) / 100.0
                + (hasMultiplier ? 655.36 * datagram.get(DEPTH_BEAMS + DEPTH_BEAM_SIZE * beams) : 0);
        double vertical = Bytes.u8(datagram, 28) / 100.0;
        double horizontal = Bytes.u8(datagram, 29) / 100.0;
        double secondHeadDeeper = model >= 3003 && model <= 3008 ? datagram.getShort(30) / 100.0 : 0;
        boolean unsigned = model == 120 || model == 300;
        for (int i = 0, at = DEPTH_BEAMS; i < beams; i++, at += DEPTH_BEAM_SIZE) {
            double z = unsigned ? Datagrams.unsigned(datagram, at, vertical) : Datagrams.signed(datagram, at, vertical);
            double y = Datagrams.signed(datagram, at + 2, horizontal);
            double x = Datagrams.signed(datagram, at + 4, horizontal);
            int number = Bytes.u8(datagram, at + 15);
            double depth = z + ping.transducerDepth + (number >= 128 ? secondHeadDeeper : 0);
            if ((z != 0 || y != 0 || x != 0) && number > 0 && ping.point(x, y, depth)) {
                byte reflectivity = datagram.get(at + 14);
                ping.commit(
                        number - 1,
                        Ping.VALID,
                        Bytes.u8(datagram, at + 12),
                        reflectivity == Byte.MAX_VALUE ? Float.NaN : reflectivity / 2f);
            }
        }
    }

    /** Replaces finished soundings by their ranges, and keeps what only they have: heading, transducer depth and verdicts. */
    private void rangesWithVerdicts(long rangesOffset, Ping ping) throws IOException {
        double heading = ping.heading;
        double transducerDepth = ping.transducerDepth;
        BitSet valid = new BitSet();
        for (int i = 0; i < ping.count; i++) {
            valid.set(ping.beam[i], ping.status[i] == Ping.VALID);
        }
        ranges(records.at(rangesOffset), ping);
        ping.driftIgnored = true;
        ping.heading = heading;
        ping.transducerDepth = transducerDepth;
        for (int i = 0; i < ping.count; i++) {
            ping.status[i] = valid.get(ping.beam[i]) ? ping.status[i] : Ping.REJECTED;
        }
    }

    private static void ranges(SonarRecord record, Ping ping) {

        ByteBuffer datagram = record.bytes();
        int sectors = Bytes.u16(datagram, 22);
        int beams = beamCount(record);
        ping.reset(Ping.Form.RANGES, beams);
        ping.soundSpeed = Datagrams.unsigned(datagram, 20, 0.1);
        ping.deviationPerQuality = DEVIATION_PER_QUALITY;
        ping.rollCompensated = Datagrams.model(datagram) == 850;
        ping.pitchCompensated = ping.rollCompensated;
        for (int beam = 0, at = SECTORS + SECTOR_SIZE * sectors; beam < beams; beam++, at += RANGE_BEAM_SIZE) {
            int number = Bytes.u8(datagram, at + 2);
            if (number >= sectors) {
                continue;
            }
            int sector = SECTORS + SECTOR_SIZE * number;
            // Kongsberg's receive angle is positive to port.
            float receive = (float) Datagrams.signed(datagram, at, -Datagrams.HUNDREDTH_DEGREE);
            float transmit = (float) Datagrams.signed(datagram, sector, Datagrams.HUNDREDTH_DEGREE);
            if (ping.range(
                    datagram.getFloat(at + 8),
                    receive,
                    transmit,
                    datagram.getFloat(sector + 8),
                    Bytes.u8(datagram, sector + 19))) {
                ping.commit(
                        beam,
                        status(datagram.get(at + 3), datagram.get(at + 14)),
                        Bytes.u8(datagram, at + 6),
                        decibels(datagram.getShort(at + 12)));
            }
        }
    }

    @Override
    public List<Target> targets(long offset) throws IOException {
        ByteBuffer datagram = records.at(offset).bytes();
        long time = Datagrams.time(datagram);
        double heading = Datagrams.unsigned(datagram, 28, Datagrams.HUNDREDTH_DEGREE);
        double referenceDepth = datagram.getFloat(32);
        long first = 56 + (long) Bytes.u16(datagram, 48) * Bytes.u16(datagram, 50);
        int size = Bytes.u16(datagram, 54);
        int count = Bytes.count(datagram, Bytes.u16(datagram, 46), first + Datagrams.TRAILER, size);
        if (time == Times.UNKNOWN || (count > 0 && size < 40)) {
            throw new BadRecordException("has no valid time or detection size");
        }
        List<Target> targets = new ArrayList<>();
        for (int i = 0, at = (int) first; i < count; i++, at += size) {
            if (datagram.get(at + 39) >= 0) {
                Target.Place place = new Target.Relative(datagram.getFloat(at + 8), datagram.getFloat(at + 4), heading);
                targets.add(new Target(time, "extra detection", datagram.getFloat(at) + referenceDepth, place));
            }
        }
        return targets;
    }
}
