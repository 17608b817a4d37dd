package dev.multibeam.live.control;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Checks and packs the arguments of a 7k command, little-endian and without padding. */
final class ResonArguments {
    private final int id;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    ResonArguments(int id) {
        this.id = id;
    }

    ResonArguments put(int value, int size) {
        for (int i = 0; i < size; i++) {
            bytes.write(value >> (8 * i));
        }
        return this;
    }

    ResonArguments bits(int value) {
        return put(value, 4);
    }

    ResonArguments u32(String name, long value) {
        return bits((int) Limits.whole(name, value, 0, 0xFFFF_FFFFL));
    }

    ResonArguments flag(boolean on) {
        return bits(on ? 1 : 0);
    }

    ResonArguments code(Enum<?> choice) {
        return bits(Limits.code(choice));
    }

    ResonArguments number(String name, double value) {
        if (!Float.isFinite((float) value)) {
            throw Limits.wrong(name, "a finite number", value);
        }
        return bits(Float.floatToIntBits((float) value));
    }

    ResonArguments notNegative(String name, double value) {
        if (value < 0) {
            throw Limits.wrong(name, "0 or more", value);
        }
        return number(name, value);
    }

    ResonArguments positive(String name, double value) {
        if ((float) value <= 0) {
            throw Limits.wrong(name, "more than 0", value);
        }
        return number(name, value);
    }

    ResonArguments angle(String name, double radians, double leastDegrees, double mostDegrees) {
        Limits.between(name + " in degrees", Math.rint(Math.toDegrees(radians) * 1e6) / 1e6, leastDegrees, mostDegrees);
        return number(name, radians);
    }

    ResonArguments fileName(String name) {
        bits(Limits.ascii("the file name", name, 255, "").length() + 1);
        bytes.writeBytes(name.getBytes(StandardCharsets.US_ASCII));
        return put(0, 1);
    }

    ResonCommand end() {
        return new ResonCommand(id, bytes.toByteArray());
    }
}
