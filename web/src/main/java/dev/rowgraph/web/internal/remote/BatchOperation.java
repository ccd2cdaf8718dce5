package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * One operation of a batch.
 *
 * @param objects the rows in the body, if it has any
 * @param whenMissing the failure to report if the path names no row
 */
record BatchOperation(
        String method,
        String path,
        @Nullable JsonBody body,
        List<SentObject> objects,
        @Nullable Supplier<DataAccessException> whenMissing) {
    static BatchOperation insert(TypeModel type, List<Field> upsertKey, List<SentObject> objects) {
        String query =
                Server.queryString(upsertKey.isEmpty() ? Map.of() : Map.of("onConflict", Wanted.names(upsertKey)));
        return new BatchOperation("POST", Server.path(type) + query, JsonBody.of(objects), objects, null);
    }

    static BatchOperation change(RowKey key, SentObject object, Supplier<DataAccessException> whenMissing) {
        return new BatchOperation("PATCH", path(key), object, List.of(object), whenMissing);
    }

    /** Locks the row, and stops the batch unless it has these values. It changes nothing. */
    static BatchOperation check(
            RowKey key,
            Map<Field, @Nullable Object> expected,
            ServerDomain server,
            Supplier<DataAccessException> whenMissing) {
        return new BatchOperation(
                "PATCH",
                path(key),
                JsonBody.of(Map.of("@original", SentObject.object(expected, server))),
                List.of(),
                whenMissing);
    }

    static BatchOperation delete(
            RowKey key, Map<String, String> parameters, Supplier<DataAccessException> whenMissing) {
        return new BatchOperation("DELETE", path(key) + Server.queryString(parameters), null, List.of(), whenMissing);
    }

    /** @param body null to delete */
    static BatchOperation byFilter(TypeModel type, String filter, Map<String, String> more, @Nullable JsonBody body) {
        Map<String, String> parameters = new LinkedHashMap<>(more);
        parameters.put("filter", filter);
        return new BatchOperation(
                body == null ? "DELETE" : "PATCH",
                Server.path(type) + Server.queryString(parameters),
                body,
                List.of(),
                null);
    }

    private static String path(RowKey key) {
        TypeModel type = key.model();
        if (!type.hasPrimaryKey()) {
            throw type.readOnly()
                    ? new InvalidDataAccessApiUsageException(type + " is read-only, so its rows cannot be written")
                    : Server.unsupported("a change to one row of " + type
                            + ", which has no primary key. Update or delete by a condition");
        }
        StringJoiner parts = new StringJoiner(",", Server.path(type) + "/", "");
        for (int i = 0; i < key.tuple().length; i++) {
            String text = ValueText.format(type.key().get(i).toStored(requireNonNull(key.tuple()[i])));
            parts.add(text.isEmpty() ? "~" : Escapes.encode(text, '~'));
        }
        return parts.toString();
    }

    boolean isInsert() {
        return method.equals("POST");
    }

    Map<String, Object> json() {
        return body == null
                ? Map.of("method", method, "path", path)
                : Map.of("method", method, "path", path, "body", body);
    }
}
