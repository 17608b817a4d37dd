package dev.multibeam.format.gsf;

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

/** The Generic Sensor Format, versions 2 and 3. */
public final class GsfFormat implements Format {
    private static final FormatDescription DESCRIPTION =
            new FormatDescription("GSF", "GSF", List.of(".gsf"), List.of(".mb121"), List.of(), List.of());

    private final Framing framing = new GsfFraming();

    @Override
    public FormatDescription description() {
        return DESCRIPTION;
    }

    @Override
    public RecordLayouts layouts() {
        return new GsfLayouts();
    }

    @Override
    public Framing framing() {
        return framing;
    }

    @Override
    public Scanner scanner(ReadOptions options, Warnings warnings) {
        return new GsfScanner(warnings);
    }

    @Override
    public PingDecoder decoder(ByteSource source, ReadOptions options) {
        return new GsfPings(new RecordReader(source, framing));
    }

    @Override
    public Imagery imagery() {
        return new GsfImagery(framing);
    }

    @Override
    public boolean hasBothForms() {
        return false;
    }
}
