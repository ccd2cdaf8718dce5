package dev.rowgraph.web.internal.http;

import java.util.Locale;

/** The stable codes of problems, with their usual status. */
public enum ErrorCode {
    BAD_REQUEST(400),
    LIMIT_EXCEEDED(400),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    DUPLICATE(409),
    MISSING_REFERENCE(409),
    STILL_REFERENCED(409),
    CONFLICT(409),
    PRECONDITION_FAILED(412),
    UNSUPPORTED_MEDIA_TYPE(415),
    INVALID(422),
    INTERNAL_ERROR(500),
    UNAVAILABLE(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** @param detail fit for the client: no SQL, no driver's message, nothing hidden */
    public Problem problem(String detail) {
        return new Problem(status, this, detail);
    }
}
