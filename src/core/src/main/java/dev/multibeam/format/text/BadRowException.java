package dev.multibeam.format.text;

/** A row that cannot be used, in a file that can. The message is the cause, without the row's values. */
final class BadRowException extends Exception {
    private static final long serialVersionUID = 1L;

    BadRowException(String cause) {
        super(cause, null, false, false);
    }
}
