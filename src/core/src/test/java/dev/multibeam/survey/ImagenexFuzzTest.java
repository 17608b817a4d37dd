package dev.multibeam.survey;

import dev.multibeam.format.Framing;
import dev.multibeam.format.imagenex.ImagenexFormat;
import dev.multibeam.testing.DeltaTFile;
import dev.multibeam.testing.SonarFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

class ImagenexFuzzTest extends SonarFuzz {
    @Override
    Framing framing() {
        return new ImagenexFormat().framing();
    }

    @Override
    void mend(ByteBuffer record) {
        // The format has no checksum.
    }

    @Override
    List<SonarFile<?>> files() {
        DeltaTFile external = new DeltaTFile().u8(117, 1).externalAttitude(ByteOrder.LITTLE_ENDIAN, 2, 1, 0.1, 30);
        external.at(60, 5)
                .ping(0, 1, 20, 21)
                .ping(0.5, 2, 20, 0)
                .at(60.00002, 5)
                .ping(1, 3, 20, 21);
        DeltaTFile old = new DeltaTFile()
                .u8(3, 0)
                .attitude(2, 1, 30)
                .soundSpeed(1480)
                .at(-33, -70)
                .ping(0, 1, 20, 21);
        return List.of(
                external, old, new DeltaTFile().attitude(2, 1, 30).at(60, 5).shot(0));
    }
}
