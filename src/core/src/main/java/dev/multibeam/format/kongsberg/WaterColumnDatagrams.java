package dev.multibeam.format.kongsberg;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Levels;
import dev.multibeam.format.RecordCursor;
import dev.multibeam.format.RecordReader;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Fan;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decodes the water column datagrams k of one ping, or a central beams echogram K. */
final class WaterColumnDatagrams {
    /** Datagrams of one counter and head that are stamped closer together than this are of one ping. */
    static final long SAME_PING = 30 * Times.SECOND;

    private static final int SECTORS = 44;
    private static final int SECTOR_SIZE = 6;
    private static final int BEAM_HEADER = 10;
    private static final int DEPTH_BEAMS = 32;
    private static final int DEPTH_BEAM_SIZE = 16;

    /** The beam number of sonars with more beams than a byte can count. */
    private static final int UNNUMBERED = 255;

    private WaterColumnDatagrams() {}

    /** Which of its ping's datagrams a k is. */
    static int number(ByteBuffer datagram) {
        return Bytes.u16(datagram, 22);
    }

    /** Checks the beams of a k against its length. */
    static void check(ByteBuffer datagram) {
        int at = firstBeam(datagram);
        for (int left = Bytes.u16(datagram, 28); left > 0; left--) {
            at += BEAM_HEADER + Datagrams.entries(datagram, Bytes.u16(datagram, at + 4), at + BEAM_HEADER, 1);
        }
    }

    private static int firstBeam(ByteBuffer datagram) {
        return SECTORS + SECTOR_SIZE * Datagrams.entries(datagram, Bytes.u16(datagram, 24), SECTORS, SECTOR_SIZE);
    }

    /** @param link as {@link KongsbergImagery#LINK} */
    static void read(RecordReader records, long offset, long link, Fan fan) throws IOException {
        SonarRecord first = records.at(offset);
        if (first.type() == 'K') {
            Directions directions = Directions.of(records.at(link), fan);
            echogram(records.at(offset), directions, fan);
            return;
        }
        ByteBuffer header = first.bytes();
        fan.reset(100.0 / Bytes.u32(header, 32), Datagrams.unsigned(header, 30, 0.1));
        fan.rollCompensated = true;
        fan.pitchCompensated = Datagrams.model(header) == 850;
        for (long piece : offset == link ? List.of(offset) : pieces(records.cursorAt(offset), header, link)) {
            beams(records.at(piece).bytes(), fan);
        }
    }

    /** The offsets of a ping's sound datagrams by their number. Other records may lie between them. */
    private static Collection<Long> pieces(RecordCursor cursor, ByteBuffer header, long last) throws IOException {
        Map<Integer, Long> pieces = new TreeMap<>();
        boolean allFail = false;
        for (SonarRecord record; cursor.position() <= last && (record = cursor.next()) != null; ) {
            ByteBuffer datagram = record.bytes();
            boolean wrong = record.check() == Framing.Check.WRONG;
            // The first was listed, so if its checksum is wrong, that is the writer's habit.
            allFail |= wrong && pieces.isEmpty();
            if (record.type() == 'k'
                    && (allFail || !wrong)
                    && Datagrams.counter(datagram) == Datagrams.counter(header)
                    && Datagrams.serial(datagram) == Datagrams.serial(header)
                    && isWhole(datagram)) {
                pieces.putIfAbsent(number(datagram), record.offset());
            }
        }
        return pieces.values();
    }

    private static boolean isWhole(ByteBuffer datagram) {
        try {
            check(datagram);
            return true;
        } catch (BadRecordException | IndexOutOfBoundsException reportedByTheListing) {
            return false;
        }
    }

    private static void beams(ByteBuffer datagram, Fan fan) {
        int at = firstBeam(datagram);
        double[] tilts = new double[256];
        for (int sector = SECTORS; sector < at; sector += SECTOR_SIZE) {
            tilts[Bytes.u8(datagram, sector + 4)] = Datagrams.signed(datagram, sector, Datagrams.HUNDREDTH_DEGREE);
        }
        for (int left = Bytes.u16(datagram, 28); left > 0; left--) {
            int samples = Bytes.u16(datagram, at + 4);
            int detected = Bytes.u16(datagram, at + 6);
            int number = Bytes.u8(datagram, at + 9);
            int to = Levels.trace(
                    fan,
                    number == UNNUMBERED || Bytes.u16(datagram, 26) > UNNUMBERED ? fan.count : number,
                    // Kongsberg's angle is positive to port.
                    Datagrams.signed(datagram, at, -Datagrams.HUNDREDTH_DEGREE),
                    tilts[Bytes.u8(datagram, at + 8)],
                    Bytes.u16(datagram, at + 2),
                    samples,
                    detected == 0 || detected == 0xFFFF ? Double.NaN : detected * fan.interval);
            copy(datagram, at + BEAM_HEADER, fan.decibels, to, samples);
            at += BEAM_HEADER + samples;
        }
    }

    private static void copy(ByteBuffer datagram, int from, float[] decibels, int to, int samples) {
        for (int k = 0; k < samples; k++) {
            byte halves = datagram.get(from + k);
            // The largest value marks a missing sample, which must not pass for a loud one.
            decibels[to + k] = (halves == Byte.MAX_VALUE ? Byte.MIN_VALUE : halves) * 0.5f;
        }
    }

    /** What a depth datagram says of one beam. */
    private record Direction(double receive, double transmit, double bottomTime) {}

    /** By beam index. */
    private record Directions(NavigableMap<Integer, Direction> beams) {
        /** Also empties the fan and gives it the ping's sampling rate and sound speed. */
        static Directions of(SonarRecord depths, Fan fan) {
            if (depths.type() != 'D') {
                throw new BadRecordException("has no depth datagram to give its beams' directions");
            }
            ByteBuffer datagram = depths.bytes();
            fan.reset(1 / SeabedDatagrams.rate(depths), Datagrams.unsigned(datagram, 22, 0.1));
            NavigableMap<Integer, Direction> beams = new TreeMap<>();
            for (int left = KongsbergPings.beamCount(depths), at = DEPTH_BEAMS;
                    left > 0;
                    left--, at += DEPTH_BEAM_SIZE) {
                double level = Math.cos(Datagrams.signed(datagram, at + 6, Datagrams.HUNDREDTH_DEGREE));
                double azimuth = Datagrams.unsigned(datagram, at + 8, Datagrams.HUNDREDTH_DEGREE);
                if (azimuth < 2 * Math.PI) {
                    // The range counts quarters of a sample, one way.
                    beams.put(
                            Bytes.u8(datagram, at + 15) - 1,
                            new Direction(
                                    Math.asin(level * Math.sin(azimuth)),
                                    Math.asin(level * Math.cos(azimuth)),
                                    Datagrams.unsigned(datagram, at + 10, fan.interval / 2)));
                }
            }
            return new Directions(beams);
        }

        /** A beam without a detection is not listed, and lies between those that are; null if it is beyond them. */
        @Nullable
        Direction at(int beam) {
            Map.Entry<Integer, Direction> before = beams.floorEntry(beam);
            Map.Entry<Integer, Direction> after = beams.ceilingEntry(beam);
            if (before == null || after == null || before.getKey() == beam) {
                return beams.get(beam);
            }
            double share = (double) (beam - before.getKey()) / (after.getKey() - before.getKey());
            Direction from = before.getValue();
            Direction to = after.getValue();
            return new Direction(
                    from.receive + share * (to.receive - from.receive),
                    from.transmit + share * (to.transmit - from.transmit),
                    Double.NaN);
        }
    }

    private static void echogram(SonarRecord record, Directions directions, Fan fan) {
        ByteBuffer datagram = record.bytes();
        fan.rollCompensated = true;
        fan.pitchCompensated = true;
        int end = SeabedDatagrams.BEAMS + SeabedDatagrams.BEAM_SIZE * SeabedDatagrams.beams(record);
        for (int at = SeabedDatagrams.BEAMS, sample = end; at < end; at += SeabedDatagrams.BEAM_SIZE) {
            int beam = Bytes.u8(datagram, at);
            int samples = Bytes.u16(datagram, at + 2);
            Direction direction = directions.at(beam);
            if (direction != null) {
                int to = Levels.trace(
                        fan,
                        beam,
                        direction.receive,
                        direction.transmit,
                        Bytes.u16(datagram, at + 4),
                        samples,
                        direction.bottomTime);
                copy(datagram, sample, fan.decibels, to, samples);
            }
            sample += samples;
        }
    }
}
