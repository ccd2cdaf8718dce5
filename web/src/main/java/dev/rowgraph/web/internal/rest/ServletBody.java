package dev.rowgraph.web.internal.rest;

import dev.rowgraph.web.internal.capacity.Allowance;
import dev.rowgraph.web.internal.capacity.Spool;
import dev.rowgraph.web.internal.gateway.Caller;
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

    // What a write needs in the heap at its peak, for each byte, object and further value of its body.
    private static final int MEMORY_PER_BYTE = 8;
    private static final int MEMORY_PER_OBJECT = 900;
    private static final int MEMORY_PER_VALUE = 60;

    private final HttpServletRequest request;
    private final Limits limits;
    private final Allowance allowance;
    private @Nullable Spool received;

    ServletBody(HttpServletRequest request, Caller caller) {
        this.request = request;
        limits = caller.limits();
        allowance = caller.allowance();
    }

    /** Decoded anew each time, so that the text is not in memory during the write. */
    @Override
    public String json() {
        MediaType type = mediaType();
        if (type == null || !(type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON) || isMergePatch())) {
            throw ErrorCode.UNSUPPORTED_MEDIA_TYPE.exception(
                    "The body must be sent with Content-Type: application/json, not "
                            + (type == null ? "without one" : ApiException.quote(type.toString())) + ".");
        }
        received = received != null ? received : receive();
        return Charsets.decodeJson(received.toByteArray(), type.getCharset());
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

    @Override
    public Raw raw() {
        MediaType type = mediaType();
        // A filter may have read a form's body already, which would leave an empty value.
        if (type == null
                || type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)
                || type.getType().equals("multipart")) {
            throw ErrorCode.UNSUPPORTED_MEDIA_TYPE.exception(
                    "The value must be the whole body, with a Content-Type such as application/octet-stream or text/plain.");
        }
        return new Raw(receive().toByteArray(), type.getCharset());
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

    /** The body is set aside as it arrives, so that a slow client holds no memory, and its needs are known beforehand. */
    private Spool receive() {
        String subject = "The size of the body in bytes";
        limits.check(Limit.MAX_BODY_SIZE, request.getContentLengthLong(), subject);
        Spool body = allowance.spool();
        long memory = 0;
        try {
            InputStream in = request.getInputStream();
            byte[] buffer = new byte[8192];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                limits.check(Limit.MAX_BODY_SIZE, body.size() + count, subject);
                body.write(buffer, 0, count);
                for (int i = 0; i < count; i++) {
                    memory += MEMORY_PER_BYTE
                            + (buffer[i] == '{' ? MEMORY_PER_OBJECT : buffer[i] == ',' ? MEMORY_PER_VALUE : 0);
                }
            }
            allowance.expect(memory);
            return body;
        } catch (IOException broken) {
            throw ApiException.badRequest("The body ended early, or could not be read.");
        }
    }
}
