package dev.rowgraph.web.internal.route;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Problem;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Entity tags, and the conditional headers that use them. */
final class Preconditions {
    private static final int TAG_BYTES = 16;

    private Preconditions() {}

    /** A hash of the row's visible columns that are not lazy. */
    static String tag(Caller caller, Row row) {
        MessageDigest digest = sha256();
        for (Field field : row.model().eagerFields()) {
            if (caller.view().sees(field)) {
                Object value = row.value(field);
                String text = value == null ? "-" : field.format(value);
                digest.update(((value == null ? "" : text.length() + ":") + text).getBytes(StandardCharsets.UTF_8));
            }
        }
        return '"'
                + Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest.digest(), TAG_BYTES))
                + '"';
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** @param tag the row's; null if there is no row */
    static void requireMatch(ApiRequest request, @Nullable String tag) {
        String header = request.header("If-Match");
        if (header != null && !lists(header, tag, false)) {
            throw ErrorCode.PRECONDITION_FAILED.problem(
                    tag == null
                            ? "If-Match fails: there is no such row."
                            : "If-Match fails: the row has changed since it had this ETag.");
        }
    }

    /** Whether If-None-Match names the row as it is. */
    static boolean isKnown(ApiRequest request, @Nullable String tag) {
        String header = request.header("If-None-Match");
        return header != null && lists(header, tag, true);
    }

    static void requireForWrite(ApiRequest request, @Nullable String tag) {
        requireMatch(request, tag);
        if (isKnown(request, tag)) {
            throw rowExists();
        }
    }

    static Problem rowExists() {
        return ErrorCode.PRECONDITION_FAILED.problem("If-None-Match fails: the row exists.");
    }

    /** A condition that cannot be checked must not be passed over. */
    static void requireNone(ApiRequest request) {
        String header = request.header("If-Match");
        if (header != null && !header.strip().equals("*")) {
            throw ErrorCode.PRECONDITION_FAILED.problem("If-Match fails: only a single row has an ETag.");
        }
    }

    private static boolean lists(String header, @Nullable String tag, boolean weakToo) {
        return tag != null
                && Stream.of(header.split(","))
                        .map(String::strip)
                        .anyMatch(each -> each.equals("*")
                                || each.equals(tag)
                                || tag.equals('"' + each + '"')
                                || (weakToo && each.equals("W/" + tag)));
    }
}
