package dev.multibeam.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.survey.imagery.EchoCursor;
import dev.multibeam.survey.query.Selection;
import dev.multibeam.testing.FuzzTarget;
import dev.multibeam.testing.GsfFile;
import dev.multibeam.testing.ImagedLine;
import dev.multibeam.testing.KmallFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Takes a file's bytes to a mosaic and to echoes. Checksums are mended, so that changes reach the decoders. */
class ImageryFuzzTest implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        return Stream.concat(
                        Arrays.stream(ImagedLine.values()).map(ImagedLine::smallest),
                        Stream.of(
                                KmallFile.everything(3).bytes(),
                                // A fan without beams, of a ping that has soundings.
                                new KmallFile()
                                        .attitude(3, 0, 1, 0, 0)
                                        .ping(3, 9, KmallFile.Beam.at(0, 10, 20))
                                        .waterColumn(3, 9, 0)
                                        .bytes(),
                                new GsfFile("03.09").everything().bytes()))
                .toList();
    }

    /** A mosaic has a tile of its own at each level, however few its samples. */
    @Override
    public long allowance(int inputSize) {
        return (256L << 20) + 1024L * inputSize;
    }

    @Override
    public void run(byte[] input) throws IOException {
        for (SonarFuzz format : List.of(new KongsbergFuzzTest(), new ResonFuzzTest(), new KmallFuzzTest())) {
            format.mendAll(ByteBuffer.wrap(input).order(ByteOrder.LITTLE_ENDIAN));
        }
        Snapshot snapshot = InMemory.read(input, "cell=200").snapshot();
        try (EchoCursor echoes = new EchoCursor(snapshot, Selection.ALL, false, warning -> {})) {
            while (echoes.nextFan()) {
                assertThat(echoes.decode()).isEqualTo(echoes.count());
            }
        }
        if (snapshot.valid().count() > 0
                && snapshot.valid().box().width() + snapshot.valid().box().height() < 0.1) {
            Pyramid.of(snapshot, null, Observer.NONE).build(Coverage.MOSAIC);
        }
    }
}
