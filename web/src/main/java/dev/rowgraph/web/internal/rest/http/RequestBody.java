package dev.rowgraph.web.internal.rest.http;

import dev.rowgraph.web.internal.wire.ApiException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A request's body. It is read before a connection is taken, so that a slow client holds none. */
public interface RequestBody {
    /** The text of a JSON body. It can be asked for more than once. */
    String json();

    /** Whether the JSON is {@code application/merge-patch+json}. */
    default boolean isMergePatch() {
        return false;
    }

    /** The body as it is, with the charset that the request names. */
    default Raw raw() {
        throw ApiException.badRequest("A plain value cannot be part of a batch.");
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Raw(byte[] bytes, @Nullable Charset charset) {}

    /** Null unless the body is a CSV file. */
    default @Nullable Csv csv() {
        return null;
    }

    /** @param charset the one that the request names */
    record Csv(InputStream bytes, @Nullable Charset charset) {}
}
