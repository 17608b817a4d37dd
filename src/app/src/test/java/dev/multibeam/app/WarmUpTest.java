package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.testing.GsfFile;
import dev.multibeam.testing.KmallFile;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    static byte[] kmall() {
        return KmallFile.everything(3).bytes();
    }

    static byte[] gsf() {
        return new GsfFile("03.09").everything().bytes();
    }

    @Test
    void itsFilesAreThoseThatTheTestWritersGive() {
        assertThat(WarmUp.class.getResourceAsStream("warm-up.kmall")).hasBinaryContent(kmall());
        assertThat(WarmUp.class.getResourceAsStream("warm-up.gsf")).hasBinaryContent(gsf());
    }
}
