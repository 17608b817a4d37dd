package dev.multibeam.format.reson;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.Bytes;
import dev.multibeam.format.Levels;
import dev.multibeam.model.SeabedImage;
import java.nio.ByteBuffer;

/** How a record stores each sample of an echo. */
record SampleType(int width, boolean signed, boolean complex) {
    /** Amplitudes of so many bytes. */
    static SampleType unsigned(int width) {
        return new SampleType(width, false, false);
    }

    SampleType {
        if (width != 1 && width != 2 && width != 4) {
            throw new BadRecordException("has samples of a size that is not known");
        }
    }

    int size() {
        return complex ? 2 * width : width;
    }

    /** The square of the amplitude. */
    float intensity(ByteBuffer bytes, int at) {
        float real = (float) value(bytes, at);
        float imaginary = complex ? (float) value(bytes, at + width) : 0;
        return real * real + imaginary * imaginary;
    }

    float decibels(ByteBuffer bytes, int at) {
        return Levels.decibels(signed || complex ? Math.round(Math.sqrt(intensity(bytes, at))) : value(bytes, at));
    }

    long value(ByteBuffer bytes, int at) {
        return switch (width) {
            case 1 -> signed ? bytes.get(at) : Bytes.u8(bytes, at);
            case 2 -> signed ? bytes.getShort(at) : Bytes.u16(bytes, at);
            default -> signed ? bytes.getInt(at) : Bytes.u32(bytes, at);
        };
    }

    /** Appends {@code count} samples that lie {@code stride} bytes apart, and returns the index of the first. */
    int append(ByteBuffer bytes, int at, int stride, int count, SeabedImage image) {
        int first = image.reserve(count);
        for (int k = 0; k < count; k++) {
            image.intensity[first + k] = intensity(bytes, at + k * stride);
        }
        return first;
    }
}
