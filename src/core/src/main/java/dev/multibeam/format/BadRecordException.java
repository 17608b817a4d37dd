package dev.multibeam.format;

/** A record whose content cannot be used. The message continues a sentence that starts with the record's name. */
public final class BadRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadRecordException(String message) {
        super(message, null, false, false);
    }

    /** The cause for a warning, also when a field was read past the end of a record. */
    public static String causeOf(RuntimeException e) {
        return e instanceof BadRecordException ? String.valueOf(e.getMessage()) : "is too short for its type";
    }
}
