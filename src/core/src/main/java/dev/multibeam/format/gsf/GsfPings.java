package dev.multibeam.format.gsf;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.RecordReader;
import dev.multibeam.model.Ping;
import java.io.IOException;
import java.util.Arrays;

/** Decodes swath pings. A sounding's quality is its beam flags, and {@link #IGNORED_PING} where that applies. */
final class GsfPings implements Format.PingDecoder {
    /** The link of a ping's row that holds the offset of the ping whose scale factors it uses. */
    static final int FACTORS = 0;
    /** The link that holds the size of its header, and {@link #REDUCED}. */
    static final int FORM = 1;

    static final int REDUCED = 1 << 8;

    /** The whole ping is marked as not to be used. */
    private static final int IGNORED_PING = 1 << 8;
    /** In a beam's flags. Alone it means that nothing was detected. */
    private static final int IGNORED_BEAM = 1;

    /** A lost sector of a disk zeroes at least so many values of an array, which no sonar does to valid beams. */
    private static final int WIPED_BEAMS = 100;

    private final RecordReader records;
    private final PingRecord record = new PingRecord();
    private ScaleFactors factors = ScaleFactors.NONE;
    private long factorsOffset = PingTable.ABSENT;

    /** The backscatter, and then each kind of uncertainty. */
    private double[] byBeam = new double[0];

    GsfPings(RecordReader records) {
        this.records = records;
    }

    static int headerSize(PingTable table, int row) {
        return (int) table.link(row, FORM) & 0xFF;
    }

    @Override
    public void read(PingTable table, int row, boolean preferRanges, Ping ping) throws IOException {
        load(table, row);
        // The depth array has been checked against the count, which otherwise could claim any memory.
        int beams = record.has(PingRecord.DEPTH) ? record.beams() : 0;
        ping.reset(Ping.Form.LEVELLED, beams);
        ping.heading = record.heading();
        ping.longitude = record.longitude();
        ping.latitude = record.latitude();
        ping.reduced = (table.link(row, FORM) & REDUCED) != 0;
        ping.levelHeight = record.levelHeight(ping.reduced);
        if (byBeam.length < beams) {
            byBeam = new double[beams];
        }
        // Only a single beam is known to lie under the position without being told so.
        if (!factors.read(record, PingRecord.DEPTH, false, ping.depth)
                || (factors.width(record, PingRecord.ACROSS) == 0 && beams > 1)) {
            return;
        }
        read(PingRecord.ACROSS, true, ping.across, 0);
        read(PingRecord.ALONG, true, ping.along, 0);
        if (!factors.read(record, PingRecord.CALIBRATED, true, byBeam)) {
            read(PingRecord.RELATIVE, false, byBeam, Double.NaN);
        }
        ping.hasUncertainty =
                factors.width(record, PingRecord.VERTICAL_ERROR) + factors.width(record, PingRecord.HORIZONTAL_ERROR)
                        > 0;
        ping.uncertaintyIsTotal = true;
        soundings(beams, ping);
        if (ping.hasUncertainty) {
            uncertainties(PingRecord.VERTICAL_ERROR, ping, ping.verticalUncertainty);
            uncertainties(PingRecord.HORIZONTAL_ERROR, ping, ping.horizontalUncertainty);
        }
    }

    private void uncertainties(int id, Ping ping, float[] bySlot) {
        read(id, false, byBeam, 0);
        for (int i = 0; i < ping.count; i++) {
            bySlot[i] = byBeam[ping.beam[i]] > 0 ? (float) byBeam[ping.beam[i]] : Float.NaN;
        }
    }

    /** Reads the row's record, and first the earlier one that has its scale factors, unless those are at hand. */
    private void load(PingTable table, int row) throws IOException {
        long wanted = table.link(row, FACTORS);
        long own = table.offset()[row];
        if (wanted != factorsOffset) {
            factorsOffset = PingTable.ABSENT;
            ScaleFactors before = factors;
            factors = ScaleFactors.NONE;
            if (wanted != PingTable.ABSENT) {
                factors = before.in(record.set(records.at(wanted).bytes(), headerSize(table, row)));
                factorsOffset = wanted;
            }
            if (wanted == own) {
                return;
            }
        }
        record.set(records.at(own).bytes(), headerSize(table, row));
    }

    private void read(int id, boolean signed, double[] values, double absent) {
        boolean present = factors.read(record, id, signed, values);
        if (!present) {
            Arrays.fill(values, 0, record.beams(), absent);
        }
    }

    /** Moves the beams that hold a detection to the front of the ping's arrays. */
    private void soundings(int beams, Ping ping) {
        byte[] bytes = record.bytes().array();
        int flagsAt = record.has(PingRecord.FLAGS) ? record.bytes().arrayOffset() + record.start(PingRecord.FLAGS) : 0;
        int pingFlag = record.isIgnored() ? IGNORED_PING : 0;
        byte accepted = record.isIgnored() ? Ping.REJECTED : Ping.VALID;
        double storedZero = -factors.offset(PingRecord.DEPTH);
        double[] alongs = ping.along;
        double[] acrosses = ping.across;
        double[] depths = ping.depth;
        int zeros = 0;
        int count = 0;
        for (int beam = 0; beam < beams; beam++) {
            int flags = (flagsAt > 0 ? bytes[flagsAt + beam] & 0xFF : 0);
            double along = alongs[beam];
            double across = acrosses[beam];
            double depth = depths[beam];
            boolean empty = across == 0 && along == 0 && (depth == 0 || (flags == IGNORED_BEAM && beams > 1));
            if (!empty && Ping.isPossible(along, across, depth)) {
                if ((across == 0 || depth == storedZero) && (flags | pingFlag) == 0) {
                    zeros++;
                }
                alongs[count] = along;
                acrosses[count] = across;
                depths[count] = depth;
                ping.set(
                        count++, beam, (flags & IGNORED_BEAM) != 0 ? Ping.REJECTED : accepted, flags | pingFlag, (float)
                                byBeam[beam]);
            }
        }
        ping.count = count;
        if (zeros >= WIPED_BEAMS) {
            throw new BadRecordException("has an array that was wiped with zeros");
        }
    }
}
