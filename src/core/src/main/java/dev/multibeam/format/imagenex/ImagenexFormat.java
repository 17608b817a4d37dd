package dev.multibeam.format.imagenex;

import dev.multibeam.format.ByteSource;
import dev.multibeam.format.Format;
import dev.multibeam.format.FormatDescription;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Imagery;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.RecordLayouts;
import dev.multibeam.format.RecordReader;
import dev.multibeam.model.Warnings;
import java.util.List;

/** The Imagenex DeltaT formats. Only 83P holds soundings; the others give pings and a track. */
public final class ImagenexFormat implements Format {
    private static final FormatDescription DESCRIPTION = new FormatDescription(
            "Imagenex DeltaT",
            "Imagenex",
            List.of(".83P", ".837"),
            List.of(".83B", ".mb191"),
            List.of(new FormatDescription.Companion(".83B", ".83P", false)),
            ImagenexOptions.ALL);

    private final Framing framing = new ImagenexFraming();

    @Override
    public FormatDescription description() {
        return DESCRIPTION;
    }

    @Override
    public RecordLayouts layouts() {
        return new ImagenexLayouts();
    }

    @Override
    public Framing framing() {
        return framing;
    }

    @Override
    public Scanner scanner(ReadOptions options, Warnings warnings) {
        return new ImagenexScanner(options, warnings);
    }

    @Override
    public PingDecoder decoder(ByteSource source, ReadOptions options) {
        return new ImagenexPings(new RecordReader(source, framing), options);
    }

    @Override
    public Imagery imagery() {
        return new ImagenexImagery(framing);
    }

    @Override
    public boolean hasBothForms() {
        return false;
    }
}
