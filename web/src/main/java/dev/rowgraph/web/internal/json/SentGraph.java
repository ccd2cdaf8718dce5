package dev.rowgraph.web.internal.json;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.RequestBody;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A body as rows that are ready to be written, with the place of each in the body. */
public final class SentGraph {
    /** Reading stops here, so that a hostile body costs little. */
    private static final int MOST_MISTAKES = 1000;

    private final Caller caller;
    private final NamedRows named;
    private final boolean merges;
    private final List<SentRow> all = new ArrayList<>();
    private final List<Violation> violations = new ArrayList<>();
    private List<SentRow> roots = List.of();
    private boolean array;
    private boolean mergePatch;

    private SentGraph(Caller caller, NamedRows named, boolean merges) {
        this.caller = caller;
        this.named = named;
        this.merges = merges;
    }

    /** @param merges true for a PUT or PATCH, whose body is one object and may take members out */
    public static SentGraph read(Caller caller, TypeModel type, RequestBody body, NamedRows named, boolean merges) {
        SentGraph graph = new SentGraph(caller, named, merges);
        graph.mergePatch = body.isMergePatch();
        graph.roots = Tokens.read(body.json(), caller.limits(), tokens -> {
            BodyReader reader = new BodyReader(caller, tokens, graph);
            graph.array = tokens.is(JsonToken.START_ARRAY) && !merges;
            if (!graph.array && !tokens.is(JsonToken.START_OBJECT)) {
                tokens.skip();
                graph.reject("", "type", merges ? "must be an object" : "must be an object, or an array of objects");
                return List.of();
            }
            return graph.array ? reader.rows(type, "", false) : List.of(reader.row(type, "", false));
        });
        if (graph.roots.isEmpty()) {
            graph.throwIfInvalid();
        }
        new RowLinker(graph, caller.view(), named).link(graph.all, graph.roots);
        return graph;
    }

    void add(SentRow sent) {
        named.count(caller.limits(), 1);
        all.add(sent);
    }

    boolean isMergePatch() {
        return mergePatch;
    }

    boolean merges() {
        return merges;
    }

    public void reject(String pointer, String code, String message) {
        violations.add(Flaw.of(code, message).on(null).at(null, pointer));
        if (violations.size() >= MOST_MISTAKES) {
            throwIfInvalid();
        }
    }

    public void throwIfInvalid() {
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        }
    }

    public boolean isArray() {
        return array;
    }

    public List<SentRow> roots() {
        return roots;
    }

    public List<Row> rootRows() {
        return roots.stream().map(SentRow::row).toList();
    }

    /** Runs a write of these rows, and says in its violations where in the body they are. */
    public void write(boolean replace, Consumer<WriteRequest.Body> write) {
        Map<Row, Map<Field, @Nullable Object>> expected = new HashMap<>();
        all.stream().filter(sent -> !sent.original.isEmpty()).forEach(sent -> expected.put(sent.row, sent.original));
        Map<Row, Map<Field, UnaryOperator<@Nullable Object>>> patches = new HashMap<>();
        all.stream().filter(sent -> !sent.patches.isEmpty()).forEach(sent -> patches.put(sent.row, sent.patches));
        try {
            write.accept(new WriteRequest.Body(replace, expected, patches, violations));
        } catch (ValidationException invalid) {
            Map<Entity, String> pointers = new HashMap<>();
            all.stream().filter(sent -> sent.ref == null).forEach(sent -> pointers.put(sent.row, sent.pointer));
            throw new ValidationException(
                    invalid.violations().stream()
                            .map(violation -> violation
                                    .entity()
                                    .filter(pointers::containsKey)
                                    .map(row -> violation.at(row, requireNonNull(pointers.get(row))))
                                    .orElse(violation))
                            .toList(),
                    invalid.getCause());
        }
    }

    /** The rows as they are stored, with the relations that were sent. */
    public JsonBody stored() {
        return json -> {
            StoredGraphWriter writer = new StoredGraphWriter(caller, json);
            if (array) {
                writer.collection(roots);
            } else {
                writer.row(roots.get(0));
            }
        };
    }
}
