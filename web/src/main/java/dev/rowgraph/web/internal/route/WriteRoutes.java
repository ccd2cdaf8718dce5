package dev.rowgraph.web.internal.route;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.csv.CsvImport;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.RequestBody;
import dev.rowgraph.web.internal.json.NamedRows;
import dev.rowgraph.web.internal.json.SentGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The writes of rows that a body or a path names. */
final class WriteRoutes {
    private final Caller caller;
    private final DefaultEntityStore store;
    private final ApiRequest request;
    private final Resource resource;
    private final TypeModel type;
    private final NamedRows named;
    private final boolean inBatch;

    WriteRoutes(Caller caller, ApiRequest request, Resource resource, NamedRows named, boolean inBatch) {
        this.inBatch = inBatch;
        this.caller = caller;
        this.request = request;
        this.resource = resource;
        this.named = named;
        store = caller.store();
        type = resource.type();
    }

    ApiResponse insert() {
        List<Field> upsertKey = WriteParameters.onConflict(caller, type, request.parameters());
        RequestBody.Csv csv = request.body().csv();
        if (csv != null) {
            return CsvImport.run(caller, type, upsertKey, request.parameters(), csv);
        }
        WriteAnswer answer =
                new WriteAnswer(caller, request, type, request.parameters().without("onConflict"));
        if (upsertKey == null) {
            caller.view().require(type, Action.INSERT);
        }
        return transaction(type, false, graph -> {
            graph.write(
                    false,
                    body -> store.write(new WriteRequest(
                            upsertKey == null ? Mode.INSERT : Mode.UPSERT,
                            graph.rootRows(),
                            requireNonNullElse(upsertKey, List.of()),
                            Set.of(),
                            body)));
            return answer.of(201, graph);
        });
    }

    /** An object that holds only a key is linked; any other is new, unless it comes in through a junction. */
    ApiResponse insertInto(Link link) {
        TypeModel target = link.targetModel();
        WriteAnswer answer = new WriteAnswer(caller, request, target, request.parameters());
        return transaction(target, false, graph -> {
            // Without the lock, the upsert below would bring back a parent that has been deleted meanwhile.
            Select parent = Select.byKey(resource.requireKey()).attributes();
            Row holder = found(store.select(type.readOnly() ? parent : parent.forUpdate()))
                    .key()
                    .toRow();
            for (Row member : graph.rootRows()) {
                if (!link.viaJunction() && isNew(member, link)) {
                    member.state(Slots.State.NEW);
                }
                holder.membersOf(link).add(member);
            }
            graph.write(
                    false,
                    body -> store.write(new WriteRequest(Mode.UPSERT, List.of(holder), List.of(), Set.of(), body)));
            return answer.of(201, graph);
        });
    }

    /** A row whose key takes a part from its parent cannot be linked, so that part's absence says that it is new. */
    private static boolean isNew(Row member, Link link) {
        TypeModel target = link.targetModel();
        return target.storedFields().stream().anyMatch(field -> member.has(field) && !target.inPrimaryKey(field))
                || link.targetFields().stream().allMatch(field -> target.inPrimaryKey(field) && !member.has(field));
    }

    ApiResponse change(boolean replace) {
        WriteAnswer answer = new WriteAnswer(caller, request, type, request.parameters());
        return transaction(type, true, graph -> change(graph, replace, lockedRow(), answer));
    }

    private ApiResponse change(SentGraph graph, boolean replace, @Nullable Row current, WriteAnswer answer) {
        boolean creatable = replace && type.key().stream().noneMatch(Field::isGenerated);
        if (current == null && (!replace || (!creatable && request.header("If-Match") == null))) {
            throw resource.notFound();
        }
        Preconditions.requireForWrite(request, current == null ? null : Preconditions.tag(caller, current));
        Row row = graph.rootRows().get(0);
        identify(graph, row, current);
        row.state(current == null ? Slots.State.NEW : Slots.State.UNKNOWN);
        try {
            graph.write(
                    replace, body -> store.write(new WriteRequest(Mode.SAVE, List.of(row), List.of(), Set.of(), body)));
        } catch (DuplicateException duplicate) {
            // A missing row cannot be locked, so a rival may have created it. This request then comes second.
            Row rival = current == null ? lockedRow() : null;
            if (rival != null) {
                return change(graph, replace, rival, answer);
            }
            boolean createOnly = current == null && request.header("If-None-Match") != null;
            throw createOnly && duplicate.columns().equals(type.primaryKey()) ? Preconditions.rowExists() : duplicate;
        }
        return answer.of(current == null ? 201 : 200, graph);
    }

    /** Gives the body's row the URL's key. The stored key may be spelled otherwise, as far as the database allows. */
    private void identify(SentGraph graph, Row row, @Nullable Row current) {
        for (int i = 0; i < type.key().size(); i++) {
            Field field = type.key().get(i);
            Object inUrl = resource.requireKey().tuple()[i];
            Object stored = current == null ? inUrl : current.value(field);
            if (row.has(field) && !field.same(row.value(field), inUrl) && !field.same(row.value(field), stored)) {
                graph.reject("/" + field.name().replace('.', '/'), "contradiction", "differs from the key in the URL");
            }
            row.put(field, stored);
        }
    }

    ApiResponse delete() {
        request.parameters().allowOnly("cascade");
        Set<Link> cascade = WriteParameters.cascade(caller, type, request.parameters());
        caller.view().require(type, Action.DELETE);
        return atomically(() -> {
            Row current = lockedRow();
            if (current == null) {
                throw resource.notFound();
            }
            Preconditions.requireForWrite(request, Preconditions.tag(caller, current));
            store.write(new WriteRequest(Mode.DELETE, List.of(current), List.of(), cascade, null));
            return ApiResponse.empty(204);
        });
    }

    private @Nullable Row lockedRow() {
        return (Row) store
                .select(Select.byKey(resource.requireKey()).referenceDepth(0).forUpdate())
                .stream()
                .findFirst()
                .orElse(null);
    }

    private Row found(List<Entity> rows) {
        return (Row) rows.stream().findFirst().orElseThrow(resource::notFound);
    }

    /** The body is read before a connection is taken, and anew for a second attempt, since a write changes its rows. */
    private ApiResponse transaction(TypeModel bodyType, boolean merges, Function<SentGraph, ApiResponse> work) {

        Deque<SentGraph> unused =
                new ArrayDeque<>(List.of(SentGraph.read(caller, bodyType, request.body(), named, merges)));
        return atomically(() -> work.apply(
                unused.isEmpty()
                        ? SentGraph.read(caller, bodyType, request.body(), new NamedRows(), merges)
                        : unused.pop()));
    }

    /** A batch undoes all of its operations if one fails, so they need no savepoints of their own. */
    private ApiResponse atomically(Supplier<ApiResponse> work) {
        return inBatch ? work.get() : store.repeatableTransaction(work);
    }
}
