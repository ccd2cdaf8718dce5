package dev.rowgraph.web.internal.rest;

import dev.rowgraph.web.internal.rest.http.Problem;
import dev.rowgraph.web.internal.rest.http.RequestBody;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Charsets;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** A servlet request's body, checked for its media type and counted while it is read. */
final class ServletBody implements RequestBody {
    private static final MediaType MERGE_PATCH = new MediaType("application", "merge-patch+json");

    private static final Set<String> CSV = Set.of("text/csv", "text/tab-separated-values");

    private final HttpServletRequest request;
    private final Limits limits;
    private @Nullable String json;

    ServletBody(HttpServletRequest request, Limits limits) {
        this.request = request;
        this.limits = limits;
    }

    @Override
    public String json() {
        if (json == null) {
            MediaType type = mediaType();
            if (type == null || !(type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON) || isMergePatch())) {
                throw ErrorCode.UNSUPPORTED_MEDIA_TYPE.exception(
                        "The body must be sent with Content-Type: application/json, not "
                                + (type == null ? "without one" : ApiException.quote(type.toString())) + ".");
            }
            json = Charsets.decodeJson(bytes(), type.getCharset());
        }
        return json;
    }

    @Override
    public boolean isMergePatch() {
        return MERGE_PATCH.equalsTypeAndSubtype(mediaType())
                && request.getMethod().equals("PATCH");
    }

    @Override
    public @Nullable Csv csv() {
        MediaType type = mediaType();
        if (type == null || !CSV.contains(type.getType() + "/" + type.getSubtype())) {
            return null;
        }
        limits.check(Limit.MAX_IMPORT_SIZE, request.getContentLengthLong(), "The size of the file in bytes");
        try {
            return new Csv(request.getInputStream(), type.getCharset());
        } catch (IOException broken) {
            throw ApiException.badRequest("The file could not be read.");
        }
    }

    private @Nullable MediaType mediaType() {
        String encoding = request.getHeader("Content-Encoding");
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw ErrorCode.UNSUPPORTED_MEDIA_TYPE
                    .exception("The body must not be compressed, but has the Content-Encoding "
                            + ApiException.quote(encoding) + ".")
                    .with("Accept-Encoding", new Problem.Header("identity"));
        }
        String header = request.getContentType();
        try {
            return header == null ? null : MediaType.parseMediaType(header);
        } catch (InvalidMediaTypeException malformed) {
            throw ErrorCode.UNSUPPORTED_MEDIA_TYPE.exception("The Content-Type "
                    + ApiException.quote(String.valueOf(header)) + " is malformed, or names an unknown charset.");
        }
    }

    private byte[] bytes() {
        String subject = "The size of the body in bytes";
        limits.check(Limit.MAX_BODY_SIZE, request.getContentLengthLong(), subject);
        try {
            InputStream in = request.getInputStream();
            byte[] bytes = in.readNBytes(limits.getInt(Limit.MAX_BODY_SIZE));
            if (in.read() >= 0) {
                throw limits.exceeded(Limit.MAX_BODY_SIZE, subject);
            }
            return bytes;
        } catch (IOException broken) {
            throw ApiException.badRequest("The body ended early, or could not be read.");
        }
    }
}
