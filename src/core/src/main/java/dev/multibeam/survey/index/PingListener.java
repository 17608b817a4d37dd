package dev.multibeam.survey.index;

import dev.multibeam.crs.Projection;
import dev.multibeam.georef.Swath;
import dev.multibeam.survey.settings.Settings;
import java.util.Optional;

/** Takes one file's pings as they are placed for its index, so that other work need not place them again. */
public interface PingListener {
    PingListener NONE = new PingListener() {};

    /** Makes the listener for a file. Called from several threads, also for files that turn out to be indexed already. */
    interface Factory {
        /**
         * The listener for the next file.
         *
         * @param settings those of the survey as a whole
         * @param crs that of the layers, if the user or the Geodesy record chose it
         */
        PingListener create(Settings settings, Optional<Projection> crs);
    }

    /** Takes the next ping that has valid soundings. The swath holds only during the call. */
    default void accept(Swath swath) {}

    /** All pings have been given. They are those of the file whose {@link IndexedFile#contentKey} this is. */
    default void finish(String contentKey) {}
}
