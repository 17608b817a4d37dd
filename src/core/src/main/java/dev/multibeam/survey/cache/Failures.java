package dev.multibeam.survey.cache;

import java.io.IOException;

/** Carries a failure from the thread that met it to the one that asked for the work. */
public final class Failures {
    private Failures() {}

    /** Throws an unchecked failure as it is, and returns any other for the caller to throw. */
    public static IOException rethrow(Throwable failure) {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof IOException io ? io : new IOException(failure);
    }
}
