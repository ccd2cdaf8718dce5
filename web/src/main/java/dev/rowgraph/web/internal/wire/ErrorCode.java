package dev.rowgraph.web.internal.wire;

import java.util.Locale;

/** The stable codes of failures. */
public enum ErrorCode {
    BAD_REQUEST,
    LIMIT_EXCEEDED,
    FORBIDDEN,
    NOT_FOUND,
    METHOD_NOT_ALLOWED,
    DUPLICATE,
    MISSING_REFERENCE,
    STILL_REFERENCED,
    CONFLICT,
    CURSOR_EXPIRED,
    PRECONDITION_FAILED,
    UNSUPPORTED_MEDIA_TYPE,
    INVALID,
    INTERNAL_ERROR,
    UNAVAILABLE;

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public ApiException exception(String detail) {
        return new ApiException(this, detail);
    }
}
