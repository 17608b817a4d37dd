package dev.multibeam.format.kongsberg;

import dev.multibeam.format.ByteSource;
import dev.multibeam.format.Format;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Imagery;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.format.RecordReader;
import dev.multibeam.model.Warnings;

/** The Kongsberg EM series format. */
public final class KongsbergFormat implements Format {
    private final Framing framing = new KongsbergFraming();

    @Override
    public String name() {
        return "Kongsberg .all";
    }

    @Override
    public Framing framing() {
        return framing;
    }

    @Override
    public Scanner scanner(ReadOptions options, Warnings warnings) {
        return new KongsbergScanner(warnings);
    }

    @Override
    public PingDecoder decoder(ByteSource source, ReadOptions options) {
        return new KongsbergPings(new RecordReader(source, framing));
    }

    @Override
    public Imagery imagery() {
        return new KongsbergImagery(framing);
    }
}
