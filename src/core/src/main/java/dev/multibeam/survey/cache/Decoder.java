package dev.multibeam.survey.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads what an {@link Encoder} wrote. */
public final class Decoder {
    private final ByteBuffer bytes;

    Decoder(ByteBuffer bytes) {
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer take(int size) {
        ByteBuffer view = bytes.slice(bytes.position(), size).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + size);
        return view;
    }

    public int getInt() {
        return bytes.getInt();
    }

    public boolean getFlag() {
        return getInt() != 0;
    }

    public long getLong() {
        return bytes.getLong();
    }

    public double getDouble() {
        return bytes.getDouble();
    }

    public String getText() {
        return new String(getBytes(), StandardCharsets.UTF_8);
    }

    public byte[] getBytes() {
        byte[] values = new byte[getInt()];
        bytes.get(values);
        return values;
    }

    public int[] getInts() {
        int[] values = new int[getInt()];
        take(4 * values.length).asIntBuffer().get(values);
        return values;
    }

    public long[] getLongs() {
        long[] values = new long[getInt()];
        take(8 * values.length).asLongBuffer().get(values);
        return values;
    }

    public float[] getFloats() {
        float[] values = new float[getInt()];
        take(4 * values.length).asFloatBuffer().get(values);
        return values;
    }

    public double[] getDoubles() {
        double[] values = new double[getInt()];
        take(8 * values.length).asDoubleBuffer().get(values);
        return values;
    }

    public List<String> getTexts() {
        return getList(Decoder::getText);
    }

    public <T> List<T> getList(Function<Decoder, T> reader) {
        List<T> values = new ArrayList<>();
        for (int left = getInt(); left > 0; left--) {
            values.add(reader.apply(this));
        }
        return values;
    }
}
