package dev.multibeam.model;

import java.io.IOException;

/** Input that cannot be used. The message is written for the user: it names the file, the place and the cause. */
public class InputException extends IOException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
