package dev.multibeam.live.sensor;

import dev.multibeam.format.Bytes;
import dev.multibeam.live.sensor.Measurement.Attitude;
import dev.multibeam.live.sensor.Measurement.Heave;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary attitude and heading formats. None has a checksum that can be verified, so they are known by shape. */
enum BinaryFormat {
    EM_ATTITUDE("EM attitude", 10, 2) {
        @Override
        boolean fits(byte[] bytes, int at, int index) {
            int value = bytes[at + index] & 0xFF;
            return index == 0 ? value == 0 || (value >= 0x90 && value <= 0xAF) : index > 1 || value == 0x90;
        }

        @Override
        Message decode(ByteBuffer frame) {
            Message message = new Message(title);
            int status = frame.order(ByteOrder.LITTLE_ENDIAN).get(0) & 0xFF;
            if (status >= 0x9A) {
                message.facts.put(MOTION_SENSOR, status >= 0xA0 ? "error" : "not ready");
                return message;
            }
            message.facts.put(MOTION_SENSOR, status > 0x90 ? "reduced accuracy" : "ok");
            // A sensor marks each value that it lacks by putting it out of range.
            if (Math.abs(frame.getShort(2)) < 18_000 && Math.abs(frame.getShort(4)) < 18_000) {
                message.add(new Attitude(frame.getShort(2) * HUNDREDTH, frame.getShort(4) * HUNDREDTH));
            }
            if (Math.abs(frame.getShort(6)) < 1000) {
                message.add(new Heave(frame.getShort(6) / 100.0));
            }
            int heading = Bytes.u16(frame, 8);
            return heading < 36_000 ? message.heading(heading * HUNDREDTH) : message;
        }
    },

    MK39("MK-39", 18, 0) {
        @Override
        boolean fits(byte[] bytes, int at, int index) {
            return switch (index) {
                case 0 -> bytes[at] == (byte) 0xAA;
                case 1 -> bytes[at + 1] == 0x55;
                case 17 -> bytes[at + 17] == (byte) ~bytes[at + 16];
                default -> true;
            };
        }

        @Override
        Message decode(ByteBuffer frame) {
            // Sperry counts starboard up and bow down as positive.
            double tilt = -Math.PI / 2 / 32_768;
            return new Message(title)
                    .add(new Attitude(frame.getShort(6) * tilt, frame.getShort(8) * tilt))
                    .heading(frame.getShort(4) * Math.PI / 32_768);
        }
    },

    SKR80("SKR80", 4, 1) {
        @Override
        boolean fits(byte[] bytes, int at, int index) {
            int value = bytes[at + index] & 0xFF;
            return value >> 4 == index && (value & 15) <= (index == 3 ? 3 : 9);
        }

        @Override
        Message decode(ByteBuffer frame) {
            int tenths = 0;
            for (int i = 3; i >= 0; i--) {
                tenths = tenths * 10 + (frame.get(i) & 15);
            }
            return new Message(title).heading(Math.toRadians(Message.within(tenths / 10.0, 0, 360)));
        }
    };

    static final String MOTION_SENSOR = "motion sensor";
    private static final double HUNDREDTH = Math.PI / 18_000;

    final String title;
    final int length;
    /** How many more frames must follow one that is found amid rubbish before it is believed. */
    final int witnesses;

    BinaryFormat(String title, int length, int witnesses) {
        this.title = title;
        this.length = length;
        this.witnesses = witnesses;
    }

    /** Whether byte {@code index} of a frame that starts at {@code at} is as the format has it. */
    abstract boolean fits(byte[] bytes, int at, int index);

    /** Throws IllegalArgumentException for an impossible value. */
    abstract Message decode(ByteBuffer frame);

    /** Whether this is the status byte that an LR40 repeater adds to an SKR80 frame. */
    boolean isTrailer(byte value) {
        return this == SKR80 && (value & 0xF0) == 0xC0;
    }
}
