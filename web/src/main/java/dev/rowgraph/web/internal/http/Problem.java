package dev.rowgraph.web.internal.http;

import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** A failure as RFC 9457 reports it. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 100;

    private final int status;
    private final ErrorCode code;
    private final String detail;
    private final transient Map<String, Object> members = new LinkedHashMap<>();
    private final transient Map<String, String> headers = new LinkedHashMap<>();

    public Problem(int status, ErrorCode code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
        this.detail = detail;
    }

    public static Problem badRequest(String detail) {
        return ErrorCode.BAD_REQUEST.problem(detail);
    }

    /** A client's text for a message, cut to a sensible length. */
    public static String quote(String text) {
        int end = text.codePointCount(0, text.length()) > LONGEST_QUOTE
                ? text.offsetByCodePoints(0, LONGEST_QUOTE)
                : text.length();
        return "'" + text.substring(0, end) + (end < text.length() ? "…'" : "'");
    }

    /** Adds a member to the body: a text, a number, a list or a map of those, or a {@link JsonBody}. */
    public Problem with(String member, Object value) {
        members.put(member, value);
        return this;
    }

    public Problem header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public ErrorCode code() {
        return code;
    }

    public Map<String, Object> members() {
        return members;
    }

    public ApiResponse toResponse() {
        Map<String, Object> body = new LinkedHashMap<>();
        // A problem without a type has its status's phrase as its title.
        HttpStatus known = HttpStatus.resolve(status);
        body.put("title", known == null ? "Client Error" : known.getReasonPhrase());
        body.put("status", status);
        body.put("code", code.code());
        body.put("detail", detail);
        body.putAll(members);
        return new ApiResponse(status, headers, "application/problem+json", JsonBody.of(body));
    }
}
