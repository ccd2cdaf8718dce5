package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import dev.rowgraph.web.internal.wire.json.JsonValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** One object of a request's body. The answer has the same shape, less the members that were taken out. */
final class SentObject implements JsonBody {
    final Outgoing node;
    final Map<Field, @Nullable Object> values = new LinkedHashMap<>();
    final Map<Field, @Nullable Object> original = new LinkedHashMap<>();
    final Map<String, Object> markers = new LinkedHashMap<>(2);
    final Map<Link, List<SentObject>> relations = new LinkedHashMap<>(2);

    /** The value of {@code @replace} for each collection that has one. */
    private final Map<Link, String> replaced = new HashMap<>(0);

    /** The objects and arrays around it. */
    final int nesting;

    private final ServerDomain server;

    SentObject(Outgoing node, int nesting, ServerDomain server) {
        this.node = node;
        this.nesting = nesting;
        this.server = server;
    }

    void replace(Link link, Members.Intent others) {
        relations.computeIfAbsent(link, first -> new ArrayList<>());
        replaced.put(link, others == Members.Intent.DELETE ? "delete" : "unlink");
    }

    /** The levels of JSON from this object down to a related one. */
    int levelsTo(Link link) {
        return replaced.containsKey(link) ? 3 : link.toMany() ? 2 : 1;
    }

    /** Has the server find the row by the key that the caller has chosen, if there is one. */
    void sayHowToFind() {
        if (node.source.foundBy() != null) {
            markers.put("@by", node.source.key().stream().map(Field::name).toList());
        }
    }

    boolean isTakenOut() {
        return markers.containsKey("@unlink") || markers.containsKey("@delete");
    }

    /** Names a stored row, in such a way that the server never takes it for a new one. */
    void identify() {
        Row draft = node.draft;
        for (Field field : node.type().key()) {
            if (draft.has(field) && (node.stored() || !node.awaited.containsKey(field))) {
                values.put(field, node.stored() ? draft.originalValue(field) : draft.value(field));
            }
        }
    }

    /** Has the write fail unless the version, or else these columns, are still as they were read. */
    void expect(Collection<Field> changing) {
        Row draft = node.draft;
        Field version = node.type().version();
        if (node.type().optimisticLocking()) {
            (version != null && draft.wasRead(version) ? List.of(version) : changing)
                    .stream()
                            .filter(field -> field.isStored()
                                    && draft.wasRead(field)
                                    && !(draft.originalValue(field) instanceof BadValue))
                            .forEach(field -> original.put(field, draft.originalValue(field)));
        }
    }

    /** Notes which row stands at each JSON pointer. */
    void index(String pointer, Map<String, Outgoing> rows) {
        rows.put(pointer, node);
        relations.forEach((link, related) -> {
            for (int i = 0; i < related.size(); i++) {
                related.get(i)
                        .index(
                                pointer + "/" + link.name() + (replaced.containsKey(link) ? "/items" : "")
                                        + (link.toMany() ? "/" + i : ""),
                                rows);
            }
        });
    }

    @Override
    public void write(JsonGenerator json) {
        json.writeStartObject();
        markers.forEach((name, value) -> JsonBody.of(value).write(json.writeName(name)));
        attributes(json, values, server);
        if (!original.isEmpty()) {
            object(original, server).write(json.writeName("@original"));
        }
        relations.forEach((link, related) -> {
            Object value = link.toMany() ? related : related.isEmpty() ? null : related.get(0);
            JsonBody.of(
                            replaced.containsKey(link)
                                    ? JsonObject.of("@replace", replaced.get(link))
                                            .put("items", related)
                                    : value)
                    .write(json.writeName(link.name()));
        });
        json.writeEndObject();
    }

    static JsonBody object(Map<Field, @Nullable Object> values, ServerDomain server) {
        return json -> {
            json.writeStartObject();
            attributes(json, values, server);
            json.writeEndObject();
        };
    }

    private static void attributes(JsonGenerator json, Map<Field, @Nullable Object> values, ServerDomain server) {
        if (!values.isEmpty()) {
            values.keySet().iterator().next().owner().fields().stream()
                    .filter(field -> !field.isPart())
                    .forEach(field -> attribute(json, field, values, server));
        }
    }

    private static void attribute(
            JsonGenerator json, Field field, Map<Field, @Nullable Object> values, ServerDomain server) {
        if (values.containsKey(field)) {
            Object value = values.get(field);
            JsonValues.write(
                    json.writeName(field.localName()),
                    requireNonNull(server.described(field)),
                    value == null ? null : server.onTheWire(field, value));
        } else if (field.isEmbedded() && field.leaves().stream().anyMatch(values::containsKey)) {
            json.writeObjectPropertyStart(field.localName());
            field.partFields().forEach(part -> attribute(json, part, values, server));
            json.writeEndObject();
        }
    }
}
