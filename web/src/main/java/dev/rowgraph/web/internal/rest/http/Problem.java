package dev.rowgraph.web.internal.rest.http;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.web.internal.gateway.ShownRow;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;

/** A failure as RFC 9457 reports it. */
public final class Problem {
    /** As the value of an {@link ApiException}'s member, it becomes a header with the member's name. */
    public record Header(String value) {}

    private static final String RETRY_AFTER_SECONDS = "1";

    private Problem() {}

    /** The usual status of a code. */
    public static int status(ErrorCode code) {
        return switch (code) {
            case BAD_REQUEST, LIMIT_EXCEEDED -> 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case METHOD_NOT_ALLOWED -> 405;
            case DUPLICATE, MISSING_REFERENCE, STILL_REFERENCED, CONFLICT -> 409;
            case CURSOR_EXPIRED -> 410;
            case PRECONDITION_FAILED -> 412;
            case UNSUPPORTED_MEDIA_TYPE -> 415;
            case INVALID -> 422;
            case INTERNAL_ERROR -> 500;
            case UNAVAILABLE -> 503;
        };
    }

    public static ApiResponse of(RuntimeException failure) {
        if (failure instanceof ApiException known) {
            boolean tooLarge = Stream.of(Limit.MAX_BODY_SIZE, Limit.MAX_IMPORT_SIZE)
                    .anyMatch(limit -> limit.property().equals(known.members().get(ApiException.LIMIT)));
            ApiResponse response = of(tooLarge ? 413 : status(known.code()), known);
            return known.code() == ErrorCode.UNAVAILABLE
                    ? response.header("Retry-After", RETRY_AFTER_SECONDS)
                    : response;
        } else if (failure instanceof ErrorResponse chosen
                && chosen.getStatusCode().is4xxClientError()) {
            return chosenByApplication(chosen);
        }
        LogFactory.getLog(Problem.class).error("A request failed", failure);
        return of(ErrorCode.INTERNAL_ERROR.exception("The server failed. Its log has the cause."));
    }

    /** A listener or a policy has chosen its own status, text and headers. */
    private static ApiResponse chosenByApplication(ErrorResponse chosen) {
        int status = chosen.getStatusCode().value();
        ErrorCode code = status == 409
                ? ErrorCode.CONFLICT
                : Stream.of(ErrorCode.values())
                        .filter(each -> status(each) == status && each != ErrorCode.CURSOR_EXPIRED)
                        .findFirst()
                        .orElse(ErrorCode.FORBIDDEN);
        ApiException failure =
                code.exception(requireNonNullElse(chosen.getBody().getDetail(), "The request was refused."));
        chosen.getHeaders().forEach((name, values) -> failure.with(name, new Header(String.join(", ", values))));
        return of(status, failure);
    }

    private static ApiResponse of(int status, ApiException failure) {
        Map<String, String> headers = new LinkedHashMap<>();
        JsonObject body = new JsonObject();
        // A problem without a type has its status's phrase as its title.
        HttpStatus known = HttpStatus.resolve(status);
        body.put("title", known == null ? "Client Error" : known.getReasonPhrase());
        body.put("status", status);
        body.put("code", failure.code().code());
        body.put("detail", failure.getMessage());
        failure.members().forEach((name, value) -> {
            if (value instanceof Header header) {
                headers.put(name, header.value());
            } else if (value instanceof ShownRow shown) {
                body.put(name, (JsonBody) json -> new RowWriter(json).row(shown.row(), shown.shape()));
            } else {
                body.put(name, value);
            }
        });
        return new ApiResponse(status, headers, "application/problem+json", body);
    }
}
