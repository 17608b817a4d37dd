package dev.multibeam.model;

import java.util.Collection;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What depths are measured from. Depths compare when their references are equal.
 *
 * @param description a phrase that can follow "depths below"
 * @param epsg the code of the vertical system that the user gave for it; 0 for none
 */
public record VerticalReference(Kind kind, String description, int epsg) {
    public static final VerticalReference WATER_LEVEL =
            new VerticalReference(Kind.WATER_LEVEL, "the water level at the time of each ping (no tide)", 0);

    public static final VerticalReference ELLIPSOID =
            new VerticalReference(Kind.ELLIPSOID, "the ellipsoid of the GNSS heights", 0);

    private static final Pattern CODE = Pattern.compile("(?:EPSG:+\\s*)?(\\d{4,5})", Pattern.CASE_INSENSITIVE);

    /** The kinds of surface. */
    public enum Kind {
        /** The sea surface without its waves, which rises and falls with the tide. */
        WATER_LEVEL,
        ELLIPSOID,
        /** A chart datum or a geoid, reached by a tide or a separation. */
        DATUM
    }

    /** Several in one phrase. */
    public static String describe(Collection<VerticalReference> references) {
        return references.stream().map(VerticalReference::description).collect(Collectors.joining(", or "));
    }

    /** A datum that is known only by where it came from. */
    public static VerticalReference datum(String description) {
        return new VerticalReference(Kind.DATUM, description, 0);
    }

    /** A datum by the user's name for it, which may be an EPSG code. */
    public static VerticalReference named(String name) {
        Matcher code = CODE.matcher(name);
        return code.matches()
                ? new VerticalReference(Kind.DATUM, "EPSG:" + code.group(1), Integer.parseInt(code.group(1)))
                : datum(name);
    }

    // Written out for a quick start: see "Start-up" in docs/performance.md.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VerticalReference that
                && kind == that.kind
                && description.equals(that.description)
                && epsg == that.epsg;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, description, epsg);
    }
}
