package dev.multibeam.app.picture;

/** Maps values to colours whose lightness changes steadily, so that they keep their order in grey too. Immutable. */
final class ColourRamp {
    /** For elevation: from indigo in the deep, through blue and green, to sand on the shoals. */
    static final ColourRamp SEABED =
            new ColourRamp(0x322A73, 0x2F4B9B, 0x246FB0, 0x1F92B0, 0x35B0A2, 0x74C88C, 0xBBDA7E, 0xF3E696);
    /** For amounts: from pale yellow for little, through orange, to dark purple for much. */
    static final ColourRamp AMOUNT =
            new ColourRamp(0xFBEFB4, 0xF9C877, 0xF39B56, 0xE26B50, 0xBE425E, 0x8C2A6B, 0x531D5F);
    /** For backscatter: strong echoes are light. */
    static final ColourRamp GREY = new ColourRamp(0x101010, 0xF0F0F0);

    /** For the water column: quiet water is dark, and loud echoes glow. */
    static final ColourRamp ECHO = new ColourRamp(0x070B1E, 0x172A63, 0x1F5C96, 0x21929B, 0x62C07A, 0xD9DC5B, 0xFFFBE6);

    private static final int LEVELS = 1024;

    private final int[] colours = new int[LEVELS];

    private ColourRamp(int... stops) {
        for (int level = 0; level < LEVELS; level++) {
            double position = level * (stops.length - 1.0) / (LEVELS - 1);
            int below = Math.min((int) position, stops.length - 2);
            colours[level] = mix(stops[below], stops[below + 1], position - below);
        }
    }

    /** The opaque ARGB colour of a value, with the ramp laid from {@code low} to {@code high}; transparent for NaN. */
    int colour(double value, double low, double high) {
        if (Double.isNaN(value)) {
            return 0;
        }
        double share = high == low ? 0.5 : (value - low) / (high - low);
        return colours[(int) Math.round(Math.max(0, Math.min(1, share)) * (LEVELS - 1))];
    }

    /** The opaque colour that lies {@code share} of the way from one colour to another. */
    static int mix(int from, int to, double share) {
        int mixed = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int start = (from >> shift) & 0xFF;
            mixed |= (int) (start + (((to >> shift) & 0xFF) - start) * share + 0.5) << shift;
        }
        return mixed;
    }
}
