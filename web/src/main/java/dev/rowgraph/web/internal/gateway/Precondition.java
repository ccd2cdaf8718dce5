package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a client demands of a row's {@linkplain RowTags tag}. In both lists, {@link #ANY} stands for every tag.
 *
 * @param oneOf the row must have one of these; null for no demand
 * @param noneOf the client knows these, so a write must not find one; null for no demand
 */
public record Precondition(
        @Nullable List<String> oneOf, @Nullable List<String> noneOf) {
    public static final String ANY = "*";

    /** Whether the client knows the row with this tag. */
    public boolean knows(String tag) {
        return noneOf != null && lists(noneOf, tag);
    }

    /** For an operation that is not on one row. A demand that cannot be checked must not be passed over. */
    public void requireNone() {
        if (oneOf != null && !oneOf.equals(List.of(ANY))) {
            throw ErrorCode.PRECONDITION_FAILED.exception("If-Match fails: only a single row has an ETag.");
        }
    }

    void requireMatch(Caller caller, @Nullable Row row) {
        if (oneOf != null && (row == null || !lists(oneOf, RowTags.of(caller, row)))) {
            throw ErrorCode.PRECONDITION_FAILED.exception(
                    row == null
                            ? "If-Match fails: there is no such row."
                            : "If-Match fails: the row has changed since it had this ETag.");
        }
    }

    void requireForWrite(Caller caller, @Nullable Row row) {
        requireMatch(caller, row);
        if (noneOf != null && row != null && knows(RowTags.of(caller, row))) {
            throw rowExists();
        }
    }

    /** @param tag that of a single value; null where the value is null */
    public void requireMatch(@Nullable String tag) {
        if (oneOf != null && (tag == null || !lists(oneOf, tag))) {
            throw ErrorCode.PRECONDITION_FAILED.exception("If-Match fails: the value does not have this ETag.");
        }
    }

    /** As {@link #requireMatch(String)}, before the value is replaced. */
    public void requireForValue(@Nullable String tag) {
        requireMatch(tag);
        if (tag != null && knows(tag)) {
            throw ErrorCode.PRECONDITION_FAILED.exception("If-None-Match fails: there is a value.");
        }
    }

    static ApiException rowExists() {
        return ErrorCode.PRECONDITION_FAILED.exception("If-None-Match fails: the row exists.");
    }

    private static boolean lists(List<String> tags, String tag) {
        return tags.contains(ANY) || tags.contains(tag);
    }
}
