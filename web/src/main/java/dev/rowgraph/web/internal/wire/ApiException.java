package dev.rowgraph.web.internal.wire;

import java.util.LinkedHashMap;
import java.util.Map;

/** A failure as a client may see it: with a stable code, and with no SQL, no driver's message and nothing hidden. */
public final class ApiException extends RuntimeException {
    /** The member that names the property whose limit was passed. */
    public static final String LIMIT = "limit";

    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 100;

    private final ErrorCode code;
    private final transient Map<String, Object> members = new LinkedHashMap<>();

    ApiException(ErrorCode code, String detail) {
        super(detail, null, true, false);
        this.code = code;
    }

    public static ApiException badRequest(String detail) {
        return ErrorCode.BAD_REQUEST.exception(detail);
    }

    /** A client's text for a message, cut to a sensible length. */
    public static String quote(String text) {
        int end = text.codePointCount(0, text.length()) > LONGEST_QUOTE
                ? text.offsetByCodePoints(0, LONGEST_QUOTE)
                : text.length();
        return "'" + text.substring(0, end) + (end < text.length() ? "…'" : "'");
    }

    /** Adds a fact that a program can act on: a text, a number, a row, or a list or map of texts and numbers. */
    public ApiException with(String member, Object value) {
        members.put(member, value);
        return this;
    }

    public ErrorCode code() {
        return code;
    }

    public Map<String, Object> members() {
        return members;
    }
}
