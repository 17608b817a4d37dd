package dev.multibeam.app.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;

/** Writes a line as a SeaBat 7125's records, protocol 5: header, installation, sensors, settings and detections. */
final class ResonWriter implements LineWriter {
    private static final Sounder.Head HEAD = new Sounder.Head(256, -1.1, 0.9, 1.0, true);
    private static final int DEVICE = 7125;
    private static final long SERIAL = 102;
    private static final int FRAME = 64;
    private static final float FREQUENCY = 400_000;
    private static final float SAMPLE_RATE = 34_482.76f;
    private static final int ATTITUDE_INTERVAL = 40;
    private static final int DETECTION_SIZE = 26;

    private final SurveyLine line;
    private final Sounder sounder;
    /** All zero between records, so that a field that is passed over reads as 0. */
    private final ByteBuffer record = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);

    ResonWriter(SurveyLine line) {
        this.line = line;
        this.sounder = new Sounder(line, HEAD);
    }

    @Override
    public String fileName() {
        return line.start("yyyyMMdd_HHmmss") + ".s7k";
    }

    @Override
    public void write(OutputStream out) throws IOException {
        fileHeader(out, -SurveyLine.RUN_IN);
        installation(out, -SurveyLine.RUN_IN);
        for (long time = -SurveyLine.RUN_IN; time <= line.end() + SurveyLine.RUN_IN; time += ATTITUDE_INTERVAL) {
            Pose pose = line.pose(time);
            if (time % 1000 == 0) {
                position(out, time, pose);
            }
            attitude(out, time, pose);
            if (time >= 0 && time <= line.end() && time % SurveyLine.PING_INTERVAL == 0) {
                sounder.ping(time);
                settings(out, time);
                detections(out, time);
            }
        }
    }

    private void fileHeader(OutputStream out, long time) throws IOException {
        begin(7200, time);
        record.putLong(0xA93E2AEC33DF577DL).putLong(0xF3302F43CFB04D6FL).putShort((short) 1);
        at(36).putInt(6).putInt(1); // one device, in six bytes
        at(44).put(line.start("yyyyMMdd_HHmmss").getBytes(StandardCharsets.US_ASCII));
        at(188).put("Simulated by gt-multibeam".getBytes(StandardCharsets.US_ASCII));
        at(316).putInt(DEVICE).putShort((short) 0);
        end(out);
    }

    /** The motion sensor, the antenna and the waterline are at the reference point. */
    private void installation(OutputStream out, long time) throws IOException {
        begin(7030, time);
        record.putFloat(FREQUENCY);
        for (int array : new int[] {524, 548}) {
            at(array).putFloat((float) HEAD.starboard());
            record.putFloat((float) HEAD.forward()).putFloat((float) -HEAD.down());
        }
        at(612).putFloat(0);
        end(out);
    }

    private void position(OutputStream out, long time, Pose pose) throws IOException {
        begin(1003, time);
        at(8).putDouble(Math.toRadians(pose.latitude())).putDouble(Math.toRadians(pose.longitude()));
        record.putDouble(pose.heave());
        at(35).put((byte) 15).put((byte) 12); // RTK, and its satellites
        end(out);
    }

    private void attitude(OutputStream out, long time, Pose pose) throws IOException {
        begin(1012, time);
        record.putFloat((float) pose.roll()).putFloat((float) pose.pitch()).putFloat((float) pose.heave());
        end(out);
        begin(1013, time);
        record.putFloat((float) pose.heading());
        end(out);
    }

    private void settings(OutputStream out, long time) throws IOException {
        begin(7000, time);
        record.putLong(SERIAL).putInt(line.pingNumber(time));
        at(14).putFloat(FREQUENCY).putFloat(SAMPLE_RATE);
        record.putFloat(32_000).putFloat(50e-6f); // bandwidth, pulse length
        at(42).putShort((short) 1); // one ping at a time
        at(46).putFloat(1000f / SurveyLine.PING_INTERVAL).putFloat(SurveyLine.PING_INTERVAL / 1000f);
        record.putFloat(75).putFloat(210).putFloat(30); // range, power, gain
        at(82).putFloat((float) Math.toRadians(1)).putFloat((float) Math.toRadians(150)); // the projector's beam
        at(118).putInt(1).putFloat((float) Math.toRadians(0.5)); // roll stabilised; receive beam width
        at(142).putFloat(85).putFloat((float) Sounder.SOUND_SPEED); // absorption
        record.putFloat(30).putShort((short) 0); // spreading
        end(out);
    }

    private void detections(OutputStream out, long time) throws IOException {
        begin(7027, time);
        record.putLong(SERIAL).putInt(line.pingNumber(time));
        at(14).putInt(HEAD.beams()).putInt(DETECTION_SIZE);
        at(27).putFloat(SAMPLE_RATE);
        at(99);
        for (int beam = 0; beam < HEAD.beams(); beam++) {
            record.putShort((short) beam).putFloat((float) (sounder.travelTime[beam] * SAMPLE_RATE));
            record.putFloat((float) sounder.angle[beam]);
            record.putInt(0b110).putInt(0b11); // a phase pick with quality type 1, which passed both tests
            record.putFloat(0).putFloat((float) sounder.amplitude(beam));
        }
        end(out);
    }

    /** Moves to an offset in the record's body. */
    private ByteBuffer at(int offset) {
        return record.position(FRAME + offset);
    }

    private void begin(int type, long time) {
        LocalDateTime clock = line.clock(time);
        record.putShort((short) 5).putShort((short) (FRAME - 4)).putInt(0xFFFF);
        record.position(20).putShort((short) clock.getYear()).putShort((short) clock.getDayOfYear());
        record.putFloat((float) (clock.toLocalTime().toNanoOfDay() % 60_000_000_000L / 1e9));
        record.put((byte) clock.getHour()).put((byte) clock.getMinute());
        record.putShort((short) 1).putInt(type).putInt(DEVICE);
        record.putShort(48, (short) 0x8001); // recorded, with a checksum
        at(0);
    }

    private void end(OutputStream out) throws IOException {
        int size = record.position() + 4;
        record.putInt(8, size);
        byte[] bytes = record.array();
        int sum = 0;
        for (int i = 0; i < size - 4; i++) {
            sum += bytes[i] & 0xFF;
        }
        record.putInt(sum).clear();
        out.write(bytes, 0, size);
        Arrays.fill(bytes, 0, size, (byte) 0);
    }
}
