package dev.multibeam.format.kmall;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.RecordReader;
import dev.multibeam.model.Ping;
import dev.multibeam.model.Target;
import dev.multibeam.model.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Decodes #MRZ, as the sonar's finished soundings or as raw ranges, and its extra detections. */
final class KmallPings implements Format.PingDecoder {
    /** The link of a ping's row that holds its frequency, as {@link Mrz#kilohertz}. */
    static final int KILOHERTZ = 0;
    /** The link that holds the index of its kind of height in {@link #HEIGHT_FIXES}. */
    static final int HEIGHT_FIX = 1;

    static final List<Ping.HeightFix> HEIGHT_FIXES = List.of(Ping.HeightFix.values());

    /** The sonar gives its uncertainties as RMS values, each in one direction. */
    private static final float TO_95_PERCENT = 1.96f;
    /** Revision D of 8 December 2017 swapped the two reflectivities, and kept the version number. */
    private static final long REVISION_D = Times.midnight(2017, 12, 8);
    /** The dB of a beam without an echo. */
    private static final float NO_REFLECTIVITY = -100;

    /** The bit of the mode for imaging structures. A recording shows that the sonar then leaves its probe aside. */
    private static final int SONAR_MODE = 1 << 2;

    private static final float RADIANS = (float) (Math.PI / 180);

    private final RecordReader records;
    private final Soundings soundings = new Soundings();
    /** The word of a sounding that holds the reflectivity, in the ping being read. */
    private int reflectivity;

    KmallPings(RecordReader records) {
        this.records = records;
    }

    @Override
    public void read(PingTable table, int row, boolean preferRanges, Ping ping) throws IOException {
        Mrz mrz = Mrz.of(Partitions.read(records, table.offset()[row]));
        ByteBuffer bytes = mrz.bytes();
        ping.reset(preferRanges ? Ping.Form.RANGES : Ping.Form.LEVELLED, mrz.main());
        ping.heading = mrz.heading();
        ping.soundSpeed = bytes.getFloat(mrz.info() + 100);
        ping.transducerDepth = bytes.getFloat(mrz.info() + 104);
        ping.longitude = mrz.longitude();
        ping.latitude = mrz.latitude();
        ping.levelHeight = mrz.height() - mrz.waterLevel();
        ping.heightFix = HEIGHT_FIXES.get((int) table.link(row, HEIGHT_FIX));
        ping.hasUncertainty = true;
        ping.probeIgnored = (bytes.get(mrz.info() + 64) & SONAR_MODE) != 0;
        ping.rollCompensated = preferRanges && Datagrams.model(bytes) == 850;
        ping.pitchCompensated = ping.rollCompensated;
        boolean swapped = Datagrams.version(bytes) == 0 && table.time()[row] < REVISION_D;
        soundings.load(mrz, 0, mrz.main());
        reflectivity = swapped ? Soundings.REFLECTIVITY_2 : Soundings.REFLECTIVITY_1;
        if (preferRanges) {
            ranges(mrz, ping);
        } else {
            points(mrz.main(), mrz.waterLevel(), ping);
        }
    }

    private void points(int count, double waterLevel, Ping ping) {
        for (int i = 0; i < count; i++) {
            if (soundings.hasPlace(i)
                    && ping.point(
                            soundings.value(i, Soundings.X),
                            soundings.value(i, Soundings.Y),
                            soundings.value(i, Soundings.Z) - waterLevel)) {
                commit(i, ping);
            }
        }
    }

    private void ranges(Mrz mrz, Ping ping) {
        for (int i = 0; i < mrz.main(); i++) {
            if (soundings.hasPlace(i) && range(mrz, i, ping)) {
                commit(i, ping);
            }
        }
    }

    private void commit(int i, Ping ping) {
        float decibels = soundings.value(i, reflectivity);
        ping.verticalUncertainty[ping.count] = uncertainty(soundings.value(i, Soundings.VERTICAL_UNCERTAINTY));
        ping.horizontalUncertainty[ping.count] = uncertainty(soundings.value(i, Soundings.HORIZONTAL_UNCERTAINTY));
        ping.commit(
                soundings.index(i),
                soundings.isValid(i) ? Ping.VALID : Ping.REJECTED,
                // The quality factor is a percentage of the depth.
                (int) (100 * soundings.value(i, Soundings.QUALITY) + 0.5f),
                decibels != NO_REFLECTIVITY && Math.abs(decibels) < 300 ? decibels : Float.NaN);
    }

    private static float uncertainty(float rms) {
        return rms > 0 && rms < 1e4f ? TO_95_PERCENT * rms : Float.NaN;
    }

    /** The corrections that stand beside the angle and the travel time are in them already. */
    private boolean range(Mrz mrz, int i, Ping ping) {
        ByteBuffer bytes = mrz.bytes();
        int sector = mrz.sectors() + mrz.sectorSize() * soundings.sector(i);
        return soundings.sector(i) < mrz.sectorCount()
                && ping.range(
                        soundings.value(i, Soundings.TRAVEL_TIME),
                        // Kongsberg's receive angle is positive to port.
                        -RADIANS * soundings.value(i, Soundings.ANGLE),
                        RADIANS * bytes.getFloat(sector + 8),
                        bytes.getFloat(sector + 4),
                        Bytes.u8(bytes, sector + 2));
    }

    @Override
    public List<Target> targets(long offset) throws IOException {
        Mrz mrz = Mrz.of(Partitions.read(records, offset));
        soundings.load(mrz, mrz.main(), mrz.total());
        long time = Datagrams.time(mrz.bytes());
        double heading = mrz.heading();
        double waterLevel = mrz.waterLevel();
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < mrz.total() - mrz.main(); i++) {
            if (soundings.type(i) == Soundings.EXTRA && soundings.isDetected(i)) {
                Target.Place place =
                        new Target.Relative(soundings.value(i, Soundings.X), soundings.value(i, Soundings.Y), heading);
                targets.add(new Target(time, "extra detection", soundings.value(i, Soundings.Z) - waterLevel, place));
            }
        }
        return targets;
    }
}
