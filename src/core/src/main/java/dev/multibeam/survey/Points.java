package dev.multibeam.survey;

/** The two kinds of point that the index knows. */
public enum Points {
    /** One for each listed detection. */
    SOUNDINGS,
    /** One for each ping that could be placed, at the vessel's position. */
    PINGS;

    /** The points of this kind in a file. */
    public Totals of(FileSummary summary) {
        return this == SOUNDINGS ? summary.soundings() : summary.positions();
    }
}
