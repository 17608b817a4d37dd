package dev.multibeam.app.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * Writes a zlib stream (RFC 1950 and 1951) of one block that codes each byte by itself. Measured values hold few repeats,
 * so they pack nearly as well as with zlib's search for those, in a tenth of the time. Belongs to one thread.
 */
final class HuffmanDeflater {
    /** The symbol after the 256 values of a byte. */
    private static final int END = 256;
    /** Bits in the longest code. Four codes must fit into a long. */
    private static final int LONGEST = 14;

    private final int[] lengths = new int[END + 1];
    /** With their first bit lowest, as they are written. */
    private final long[] codes = new long[END + 1];

    private final Adler32 checksum = new Adler32();
    private long[] words = new long[1 << 15];
    /** How many bits have been written. */
    private long position;

    /** @param counts how often each value of a byte occurs in a sample. Values that it lacks can still be written */
    HuffmanDeflater(int[] counts) {
        chooseLengths(counts);
        int code = 0;
        for (int length = 1; length <= LONGEST; length++, code <<= 1) {
            code = assignCodes(length, code);
        }
        put(0x0178, 16); // zlib's header
        put(0b101, 3); // the last block, with codes of its own
        put(0, 10); // 257 symbols and one distance
        put(15, 4); // all 19 symbols of the code for the lengths
        put(0, 9); // of which the three for repeats are unused
        for (int length = 0; length < 16; length++) {
            put(4, 3);
        }
        for (int length : lengths) {
            put(Integer.reverse(length) >>> 28, 4);
        }
        put(0, 4); // the distance is unused too
    }

    /** Gives each symbol the length that its share asks for, rounded up, and then shortens codes until none is left unused. */
    private void chooseLengths(int[] counts) {
        long[] weights = new long[END + 1];
        long total = 0;
        for (int count : counts) {
            total += count;
        }
        long least = 1 + (total >> (LONGEST - 2));
        for (int symbol = 0; symbol < END; symbol++) {
            weights[symbol] = counts[symbol] + least;
        }
        weights[END] = least;
        total += (END + 1) * least;
        int unused = 1 << LONGEST;
        for (int symbol = 0; symbol <= END; symbol++) {
            lengths[symbol] = Long.SIZE - Long.numberOfLeadingZeros((total - 1) / weights[symbol]);
            unused -= 1 << (LONGEST - lengths[symbol]);
        }
        // Those that were rounded up furthest go first.
        for (long bar = 2 * total; unused > 0; bar -= bar / 8 + 1) {
            unused = shorten(weights, bar, unused);
        }
    }

    private int shorten(long[] weights, long bar, int unused) {
        int left = unused;
        for (int symbol = 0; symbol <= END; symbol++) {
            int taken = 1 << (LONGEST - lengths[symbol]);
            if (weights[symbol] << lengths[symbol] >= bar && taken <= left) {
                lengths[symbol]--;
                left -= taken;
            }
        }
        return left;
    }

    /** Numbers the symbols of one length from {@code first} on, and returns the next number. */
    private int assignCodes(int length, int first) {
        int code = first;
        for (int symbol = 0; symbol <= END; symbol++) {
            if (lengths[symbol] == length) {
                codes[symbol] = Long.reverse(code++) >>> (Long.SIZE - length);
            }
        }
        return code;
    }

    /** Adds some bytes, whose number must be a multiple of four. */
    void write(byte[] bytes) {
        checksum.update(bytes);
        int most = (int) (position >> 6) + bytes.length / 4 + 4;
        words = words.length < most ? Arrays.copyOf(words, 2 * most) : words;
        encode(bytes);
    }

    private void encode(byte[] bytes) {
        for (int i = 0; i < bytes.length; i += 4) {
            int a = bytes[i] & 0xFF;
            int b = bytes[i + 1] & 0xFF;
            int c = bytes[i + 2] & 0xFF;
            int d = bytes[i + 3] & 0xFF;
            long bits = codes[c] | (codes[d] << lengths[c]);
            bits = codes[a] | ((codes[b] | (bits << lengths[b])) << lengths[a]);
            put(bits, lengths[a] + lengths[b] + lengths[c] + lengths[d]);
        }
    }

    private void put(long bits, int count) {
        int word = (int) (position >> 6);
        words[word] |= bits << position;
        // In two steps, since Java takes a shift by 64 as none.
        words[word + 1] = bits >>> 1 >>> ~position;
        position += count;
    }

    /** Ends the stream and returns it. */
    byte[] finish() {
        put(codes[END], lengths[END]);
        put(0, (int) (-position & 7));
        put(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), Integer.SIZE);
        int used = (int) (position >> 6) + 1;
        ByteBuffer stream = ByteBuffer.allocate(Long.BYTES * used).order(ByteOrder.LITTLE_ENDIAN);
        stream.asLongBuffer().put(words, 0, used);
        return Arrays.copyOf(stream.array(), (int) (position >> 3));
    }
}
