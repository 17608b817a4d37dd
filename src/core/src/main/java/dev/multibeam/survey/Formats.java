package dev.multibeam.survey;

import dev.multibeam.format.Format;
import dev.multibeam.format.imagenex.ImagenexFormat;
import dev.multibeam.format.kongsberg.KongsbergFormat;
import dev.multibeam.format.reson.ResonFormat;
import java.util.List;

/** The formats that are read. A new format needs one line here. */
public final class Formats {
    public static final List<Format> ALL = List.of(new KongsbergFormat(), new ResonFormat(), new ImagenexFormat());

    private Formats() {}

    static Format named(String name) {
        for (Format format : ALL) {
            if (format.name().equals(name)) {
                return format;
            }
        }
        throw new IllegalArgumentException("no format is called " + name);
    }
}
