package dev.multibeam.survey.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes values, and arrays with their length, into a growing little-endian buffer. */
public final class Encoder {
    private ByteBuffer bytes;

    Encoder(long expectedSize) {
        bytes = ByteBuffer.allocate((int) Math.min(expectedSize + 1024, 1 << 26))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Makes room for {@code size} bytes, steps past them, and returns a view of them. */
    private ByteBuffer take(int size) {
        if (bytes.remaining() < size) {
            int capacity = Math.addExact(bytes.position(), Math.max(size, bytes.position() / 2));
            bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), capacity))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .position(bytes.position());
        }
        ByteBuffer view = bytes.slice(bytes.position(), size).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + size);
        return view;
    }

    public Encoder putInt(int value) {
        take(4).putInt(value);
        return this;
    }

    public Encoder putFlag(boolean value) {
        return putInt(value ? 1 : 0);
    }

    public Encoder putLong(long value) {
        take(8).putLong(value);
        return this;
    }

    public Encoder putDouble(double value) {
        take(8).putDouble(value);
        return this;
    }

    public Encoder putText(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder putBytes(byte[] values) {
        putInt(values.length).take(values.length).put(values);
        return this;
    }

    public Encoder putInts(int[] values) {
        putInt(values.length).take(4 * values.length).asIntBuffer().put(values);
        return this;
    }

    public Encoder putLongs(long[] values) {
        putInt(values.length).take(8 * values.length).asLongBuffer().put(values);
        return this;
    }

    public Encoder putFloats(float[] values) {
        putInt(values.length).take(4 * values.length).asFloatBuffer().put(values);
        return this;
    }

    public Encoder putDoubles(double[] values) {
        putInt(values.length).take(8 * values.length).asDoubleBuffer().put(values);
        return this;
    }

    public Encoder putTexts(List<String> texts) {
        return putList(texts, (text, out) -> out.putText(text));
    }

    public <T> Encoder putList(List<T> values, BiConsumer<T, Encoder> writer) {
        putInt(values.size());
        for (T value : values) {
            writer.accept(value, this);
        }
        return this;
    }

    /** What has been written, from index 0 to the position. */
    ByteBuffer written() {
        return bytes;
    }
}
