package dev.multibeam.format.imagenex;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.Decibels;
import dev.multibeam.format.Format;
import dev.multibeam.format.PingTable;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.RecordReader;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Ping;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes the profile ranges of 83P records. */
final class ImagenexPings implements Format.PingDecoder {
    /** The sound speed at which the ranges are stored, m/s. */
    private static final double NOMINAL_SPEED = 1500;

    private final RecordReader records;
    private final int beamSign;
    /** By beam, in radians, for the first angle and the step of the ping read last. */
    private float[] angles = new float[0];

    private double firstAngle;
    private double angleStep;

    ImagenexPings(RecordReader records, ReadOptions options) {
        this.records = records;
        this.beamSign = ImagenexOptions.sign(options, "beams");
    }

    @Override
    public void read(PingTable table, int row, boolean preferRanges, Ping ping) throws IOException {
        SonarRecord record = records.at(table.offset()[row]);
        ByteBuffer bytes = record.bytes();
        PingHeader header = new PingHeader(record.type(), bytes);
        int beams = record.type() == ImagenexFraming.PROFILE ? header.beams() : 0;
        ping.reset(Ping.Form.RANGES, beams);
        ping.attitudeFrozen = true;
        ping.soundSpeed = header.soundSpeed();
        int corrected = header.corrections();
        ping.rollCompensated = (corrected & 1) != 0;
        ping.refracted = (corrected & 2) != 0;
        if (beams != angles.length || header.firstAngle() != firstAngle || header.angleStep() != angleStep) {
            layAngles(beams, header);
        }
        double secondsPerSample = 2 * Bytes.u16(bytes, 85) / 1000.0 / NOMINAL_SPEED;
        beams(bytes.array(), bytes.arrayOffset() + PingHeader.HEADER, secondsPerSample, header.hasIntensities(), ping);
        ping.unsteered();
    }

    private void layAngles(int beams, PingHeader header) {
        firstAngle = header.firstAngle();
        angleStep = header.angleStep();
        angles = new float[beams];
        for (int beam = 0; beam < beams; beam++) {
            angles[beam] = (float) (beamSign * Math.toRadians(firstAngle + beam * angleStep));
        }
    }

    /** The ranges begin at {@code start}, and any intensities follow them. */
    private void beams(byte[] bytes, int start, double secondsPerSample, boolean hasIntensities, Ping ping) {
        int count = 0;
        for (int beam = 0; beam < angles.length; beam++) {
            float time = (float) (Bytes.bigEndianU16(bytes, start + 2 * beam) * secondsPerSample);
            if (Ping.isPossibleEcho(time, angles[beam])) {
                ping.travelTime[count] = time;
                ping.receiveAngle[count] = angles[beam];
                float level = hasIntensities
                        ? Decibels.ofCount(Bytes.bigEndianU16(bytes, start + 2 * (angles.length + beam)))
                        : Float.NaN;
                ping.set(count++, beam, Ping.VALID, 0, level);
            }
        }
        ping.count = count;
    }
}
