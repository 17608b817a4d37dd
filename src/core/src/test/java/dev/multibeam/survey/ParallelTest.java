package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void nestedJobsGiveTheirResultsInOrder() throws IOException {
        List<Integer> results = new ArrayList<>();
        Parallel.inOrder(50, i -> Parallel.map(20, j -> 20 * i + j), results::addAll);
        assertThat(results).isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @Test
    void aFailureReachesTheCallerAndNoLaterResultDoes() {
        List<Integer> results = new ArrayList<>();
        Parallel.Job<Integer> job = i -> {
            if (i == 7) {
                throw new IOException("job 7");
            }
            return i;
        };
        assertThatThrownBy(() -> Parallel.inOrder(1000, job, results::add)).hasMessage("job 7");
        assertThat(results).allMatch(result -> result < 7);
    }
}
