package dev.multibeam.survey.settings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Every setting: its key, what it takes, and what it means. The keys are public and never change. */
public enum Setting {
    CRS("crs", Kind.TEXT, "CRS", "Coordinate reference system of the layers, such as EPSG:32610"),
    CELL(
            "cell",
            Kind.POSITIVE,
            "METRES",
            "Cell size of the coverages; by default it follows from the sounding spacing"),
    REJECTED("rejected", Kind.FLAG, "true|false", "Also list the beams that the sonar rejected"),
    CACHE(
            "cache",
            Kind.FOLDER,
            "FOLDER",
            "Where indexes and grids are kept; by default MULTIBEAM_CACHE, else the user's cache folder"),
    CACHE_SIZE("cache.size", Kind.POSITIVE, "MEGABYTES", "The most that the cache folder may hold; by default 10000"),
    TIDE("tide", Kind.FILE, "FILE|data|none", "Tide to subtract: a time series file, or the tide logged in the data"),
    SVP(
            "svp",
            Kind.FILE,
            "FILE|data|none",
            "Sound speed profile to trace rays through: a file, the one in the data, or none for straight rays"),
    NAV("nav", Kind.FILE, "FILE|data", "Text or NMEA file of positions and attitude that replace the sonar file's own"),
    DRAUGHT("draught", Kind.NUMBER, "METRES", "Depth of the transducer below the water level at rest"),
    LEVER_SONAR(
            "lever.sonar",
            Kind.VECTOR,
            "F,S,D",
            "Transducer's place from the reference point: metres forward, starboard, down"),
    LEVER_ANTENNA(
            "lever.antenna",
            Kind.VECTOR,
            "F,S,D",
            "Place of the point that the fixes refer to: metres forward, starboard, down"),
    MOUNT_ROLL("mount.roll", Kind.NUMBER, "DEGREES", "Added to the transducer's mounting roll, positive port up"),
    MOUNT_PITCH("mount.pitch", Kind.NUMBER, "DEGREES", "Added to the transducer's mounting pitch, positive bow up"),
    MOUNT_HEADING(
            "mount.heading", Kind.NUMBER, "DEGREES", "Added to the transducer's mounting heading, positive clockwise"),
    TIME_OFFSET(
            "time.offset",
            Kind.SECONDS,
            "SECONDS",
            "Added to every time in the sonar files, to bring their clock to UTC"),
    POSITION_LATENCY(
            "position.latency", Kind.SECONDS, "SECONDS", "How much later than they were taken the fixes are stamped"),
    POSITION_GAP(
            "position.gap",
            Kind.POSITIVE,
            "SECONDS",
            "Longest time between two fixes across which positions are interpolated; by default 30"),
    POSITION_CRS(
            "position.crs",
            Kind.TEXT,
            "CRS",
            "Coordinate reference system of the positions, in place of the Geodesy record"),
    POSITION_HEMISPHERE(
            "position.hemisphere", Kind.CHOICE, "north|south", "Hemisphere of UTM positions that give only their zone"),
    IMAGENEX_INVERT(
            "imagenex.invert",
            Kind.CHOICES,
            "roll,pitch,heave,tilt,beams",
            "83P quantities whose sign is the opposite of the usual one"),
    IMAGENEX_HEAVE(
            "imagenex.heave",
            Kind.CHOICE,
            "heave|depth",
            "What the 83P heave field holds: heave, or a vehicle's depth"),
    IMAGENEX_TILT("imagenex.tilt", Kind.CHOICE, "pitch|roll", "The axis of the 83P mounting tilt; by default pitch"),
    TEXT_DATES(
            "text.dates",
            Kind.CHOICE,
            "dmy|mdy",
            "Whether the day or the month comes first in the tide, profile and navigation files"),
    TEXT_UNITS("text.units", Kind.CHOICE, "metres|feet", "Unit of lengths in those files, where they do not say"),
    TEXT_ENCODING(
            "text.encoding", Kind.CHARSET, "CHARSET", "Character set of those files, where it cannot be detected"),
    MOSAIC_CORRECTION(
            "mosaic.correction",
            Kind.CHOICE,
            "angle|none",
            "Whether the mosaic's dependence on the angle of incidence is removed; by default it is"),
    ECHOES_THRESHOLD(
            "echoes.threshold",
            Kind.NUMBER,
            "DECIBELS",
            "How far above the water's background a sample must be to count as an echo; by default 20");

    /** What a value looks like. */
    public enum Kind {
        TEXT,
        FLAG,
        NUMBER,
        POSITIVE,
        SECONDS,
        VECTOR,
        /** A path, or one of the words in the label. */
        FILE,
        FOLDER,
        /** One of the words in the label. */
        CHOICE,
        /** Any of the words in the label. */
        CHOICES,
        CHARSET
    }

    private final String key;
    private final Kind kind;
    private final String label;
    private final String description;

    Setting(String key, Kind kind, String label, String description) {
        this.key = key;
        this.kind = kind;
        this.label = label;
        this.description = description;
    }

    public String key() {
        return key;
    }

    public Kind kind() {
        return kind;
    }

    /** Stands for the value in help texts. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    /** Whether it can differ from file to file. */
    public boolean isPerFile() {
        return compareTo(TIDE) >= 0;
    }

    /** The setting with this key, in any letter case and with dashes or underscores for dots. */
    public static Optional<Setting> of(String key) {
        String plain = key.trim().toLowerCase(Locale.ROOT).replace('-', '.').replace('_', '.');
        for (Setting setting : values()) {
            if (setting.key.equals(plain)) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
    }

    /** The setting that an unknown key was most likely meant to be. */
    public static Optional<Setting> resembling(String key) {
        String plain = key.trim().toLowerCase(Locale.ROOT).replace("draft", "draught");
        Setting best = null;
        int least = plain.length() < 6 ? 2 : 3;
        for (Setting setting : values()) {
            int distance = editDistance(plain, setting.key);
            if (distance < least) {
                least = distance;
                best = setting;
            }
        }
        return Optional.ofNullable(best);
    }

    private static int editDistance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
