package dev.multibeam.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A parser to fuzz. The script {@code src/testing/fuzz} finds every test class that is named {@code *FuzzTest}, and
 * each must implement this. An ordinary test run tries the seeds alone.
 */
public interface FuzzTarget {

    /** Small valid inputs to start from. */
    List<byte[]> seeds() throws Exception;

    /** Parses one input on the calling thread. It catches the parser's declared errors; whatever it throws is a finding. */
    void run(byte[] input) throws Exception;

    /** How many bytes a run may allocate, garbage included: room for buffers, and a fixed amount per input byte. */
    default long allowance(int inputSize) {
        return (8L << 20) + 1024L * inputSize;
    }

    /** Runs one input, and fails if that allocates more than so many times the allowance. */
    default void check(byte[] input, int times) throws Exception {
        long allowed = times * allowance(input.length);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = Long.MAX_VALUE;
        // Loading classes allocates too, so only a second excess counts.
        for (int attempt = 0; attempt < 2 && allocated > allowed; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            run(input.clone());
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        if (allocated > allowed) {
            throw new AssertionError(allocated + " bytes were allocated for an input of " + input.length);
        }
    }

    @Test
    default void survivesItsSeedsWholeAndCutInHalf() throws Exception {
        assertThat(seeds()).isNotEmpty();
        for (byte[] seed : seeds()) {
            check(seed, 1);
            check(Arrays.copyOf(seed, seed.length / 2), 1);
        }
    }
}
