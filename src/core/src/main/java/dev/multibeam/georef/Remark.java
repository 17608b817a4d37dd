package dev.multibeam.georef;

/** What the user should know about how a ping was placed, or why it was not. */
public enum Remark {
    NO_FIXES(true, "the file has no positions; give them with the nav setting"),
    NO_FIX(true, "there is no position fix within 15 s"),
    NO_HEADING(true, "there is no heading within 15 s"),
    NO_ATTITUDE(true, "there is no roll and pitch within 15 s"),
    NO_VEHICLE_DEPTH(true, "there is no vehicle depth within 15 s"),
    NO_TIDE(true, "the tide does not cover the time"),
    NO_GRID(true, "the XYZ points are on a grid that is not known; set position.crs"),
    OUT_OF_REACH(true, "the position lies outside the reach of the layers' coordinate reference system"),
    BAD_INSTALLATION(true, "the lever arms or mounting angles are impossible"),
    HELD(false, "placed at a fix of another time, since nothing tells how the vessel moved"),
    COURSE_FOR_HEADING(false, "no heading; the course over ground was used, which is wrong by the drift angle"),
    LEVEL(false, "no roll and pitch; taken as level"),
    STALE_ATTITUDE(false, "more than a second from the nearest attitude or heading, which was used as it is"),
    STALE_TIDE(false, "far from the nearest tide value"),
    NOMINAL_SOUND_SPEED(false, "no sound speed; 1500 m/s was used"),
    SHORT_PROFILE(false, "soundings lie well below the sound speed profile, whose last value was continued"),
    NOT_RECOMPUTED(
            false,
            "the sonar's own soundings were kept, without the new profile or offsets, for lack of raw ranges or attitude"),
    PROFILE_UNUSED(false, "corrected for ray bending by the sonar, so the profile was not applied"),
    CONES_MISS(false, "beams whose transmit and receive angles do not meet were dropped"),
    TIDE_UNUSED(false, "reduced to a datum by the acquisition software, so the tide was not applied");

    private final boolean fatal;
    private final String text;

    Remark(boolean fatal, String text) {
        this.fatal = fatal;
        this.text = text;
    }

    /** A warning about a number of pings. */
    public String about(long pings) {
        return pings + (pings == 1 ? " ping" : " pings") + (fatal ? " could not be placed (unlocated): " : ": ") + text;
    }
}
