package dev.multibeam.format.reson;

import java.nio.ByteBuffer;

/**
 * What placing a ping needs of record 7000.
 *
 * @param sampleRate Hz
 * @param steering of the projector, positive forward
 */
record SonarSettings(float sampleRate, float steering, boolean rollCompensated, float soundSpeed) {
    static final SonarSettings UNKNOWN = new SonarSettings(Float.NaN, 0, false, Float.NaN);

    private static final int TODAYS_SIZE = 156;

    static SonarSettings of(ByteBuffer body) {
        // The 2004 layout lacks the multi-ping sequence at byte 12 and the receive beam width at byte 122.
        boolean draft = body.limit() < TODAYS_SIZE - 4;
        int early = draft ? -2 : 0;
        int late = body.limit() < TODAYS_SIZE ? early - 4 : 0;
        int rollBits = draft ? 0xF : 1;
        return new SonarSettings(
                body.getFloat(18 + early),
                body.getFloat(74 + early),
                (body.getInt(118 + early) & rollBits) != 0,
                body.getFloat(146 + late));
    }
}
