package dev.multibeam.survey.cache;

import java.util.HexFormat;

/** A 128-bit fingerprint that is the same in every process. It guards against chance, not against intent. */
public final class Digest {
    private long high = 0x243F6A8885A308D3L;
    private long low = 0x13198A2E03707344L;

    public Digest add(long value) {
        high = mix(high ^ value) + low;
        low = mix(low + Long.rotateLeft(value, 32)) ^ high;
        return this;
    }

    public Digest add(double value) {
        return add(Double.doubleToLongBits(value));
    }

    public Digest add(String text) {
        for (int i = 0; i < text.length(); i++) {
            add((long) text.charAt(i));
        }
        return add(-1L - text.length());
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** 32 hexadecimal digits. */
    public String hex() {
        return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
    }
}
