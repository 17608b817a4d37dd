package dev.multibeam.format.reson;

import dev.multibeam.format.ByteSource;
import dev.multibeam.format.Format;
import dev.multibeam.format.Framing;
import dev.multibeam.format.Imagery;
import dev.multibeam.format.ReadOptions;
import dev.multibeam.model.Warnings;

/** The Teledyne RESON 7k format, which Norbit and others write too. */
public final class ResonFormat implements Format {
    private final Framing framing = new ResonFraming();

    @Override
    public String name() {
        return "RESON .s7k";
    }

    @Override
    public Framing framing() {
        return framing;
    }

    @Override
    public Scanner scanner(ReadOptions options, Warnings warnings) {
        return new ResonScanner(warnings);
    }

    @Override
    public PingDecoder decoder(ByteSource source, ReadOptions options) {
        return new ResonPings(source, framing);
    }

    @Override
    public Imagery imagery() {
        return new ResonImagery(framing);
    }
}
