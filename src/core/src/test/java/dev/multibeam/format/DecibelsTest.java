package dev.multibeam.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecibelsTest {
    @Test
    void areTwentyTimesTheLogarithmToAFloatsLastDigit() {
        for (float amplitude = 1e-30f; amplitude < 1e30f; amplitude *= 1.0173f) {
            float exact = (float) (20 * Math.log10(amplitude));
            assertThat(Decibels.ofAmplitude(amplitude)).isCloseTo(exact, within(2 * Math.ulp(exact) + 1e-8f));
        }
        assertThat(Decibels.ofAmplitude(1)).isZero();
        assertThat(Decibels.ofAmplitude(1000)).isEqualTo(60);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -1, Float.NaN, Float.POSITIVE_INFINITY})
    void areUnknownWithoutAnAmplitude(float amplitude) {
        assertThat(Decibels.ofAmplitude(amplitude)).isNaN();
    }
}
