package dev.rowgraph.web.internal.http;

import java.util.Locale;

/** The stable codes of problems, with their usual status. */
public enum ErrorCode {
    BAD_REQUEST(400, "Bad Request"),
    LIMIT_EXCEEDED(400, "Limit Exceeded"),
    FORBIDDEN(403, "Forbidden"),
    NOT_FOUND(404, "Not Found"),
    METHOD_NOT_ALLOWED(405, "Method Not Allowed"),
    DUPLICATE(409, "Duplicate"),
    MISSING_REFERENCE(409, "Missing Reference"),
    STILL_REFERENCED(409, "Still Referenced"),
    CONFLICT(409, "Conflict"),
    PRECONDITION_FAILED(412, "Precondition Failed"),
    UNSUPPORTED_MEDIA_TYPE(415, "Unsupported Media Type"),
    INVALID(422, "Invalid"),
    INTERNAL_ERROR(500, "Internal Error"),
    UNAVAILABLE(503, "Unavailable");

    private final int status;
    private final String title;

    ErrorCode(int status, String title) {
        this.status = status;
        this.title = title;
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** @param detail fit for the client: no SQL, no driver's message, nothing hidden */
    public Problem problem(String detail) {
        return new Problem(status, this, detail);
    }
}
