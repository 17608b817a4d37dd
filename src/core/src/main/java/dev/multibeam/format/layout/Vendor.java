package dev.multibeam.format.layout;

import dev.multibeam.format.Format;
import dev.multibeam.format.imagenex.ImagenexFormat;
import dev.multibeam.format.kongsberg.KongsbergFormat;
import dev.multibeam.format.reson.ResonFormat;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The formats that have a table of layouts, and how each labels its record types. */
enum Vendor {
    KONGSBERG(KongsbergFormat.class),
    RESON(ResonFormat.class),
    IMAGENEX(ImagenexFormat.class);

    private static final Map<Vendor, LayoutTable> TABLES = new ConcurrentHashMap<>();

    private final Class<? extends Format> format;

    Vendor(Class<? extends Format> format) {
        this.format = format;
    }

    static Vendor of(Format format) {
        return Arrays.stream(values())
                .filter(vendor -> vendor.format.isInstance(format))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException(format.name() + " has no layouts"));
    }

    LayoutTable table() {
        return TABLES.computeIfAbsent(
                this, vendor -> LayoutTable.load(vendor.name().toLowerCase(Locale.ROOT)));
    }

    /** Such as X, 0xe1, 7027 or 83P. */
    String label(int type) {
        return switch (this) {
            case KONGSBERG ->
                type < 0x7F && Character.isLetterOrDigit(type)
                        ? Character.toString(type)
                        : "0x" + Integer.toHexString(type);
            case RESON -> Integer.toUnsignedString(type);
            case IMAGENEX -> "83" + (char) type;
        };
    }
}
