/** Benchmarks, run by {@code src/bench/run}. They print figures and assert none. */
@NullMarked
package dev.multibeam.bench;

import org.jspecify.annotations.NullMarked;
