package dev.multibeam.app.serve;

/** Why a request is not answered, in the terms of an OGC exception report. */
final class Refusal extends RuntimeException {
    /** The code of a failure that is not the client's fault. */
    static final String FAILURE = "NoApplicableCode";

    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    final String code;

    /** The parameter at fault, or empty. */
    final String locator;

    final String reason;

    Refusal(String code, String locator, String reason) {
        super(reason);
        this.code = code;
        this.locator = locator;
        this.reason = reason;
    }

    static Refusal invalid(String parameter, String reason) {
        return new Refusal("InvalidParameterValue", parameter, reason);
    }

    /** A client's text, cut to a length that suits a message. */
    static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    boolean isFailure() {
        return code.equals(FAILURE);
    }
}
