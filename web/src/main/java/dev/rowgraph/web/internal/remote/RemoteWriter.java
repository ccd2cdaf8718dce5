package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ConditionBinder;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.store.StoreRules;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphWalk;
import dev.rowgraph.internal.write.UndoLog;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes over HTTP. Each write is one request, and leaves the caller's entities as they were unless that succeeds. */
public final class RemoteWriter {
    /** Room in a path for all but the filter. */
    private static final int REST_OF_A_PATH = 300;

    private final ServerDomain described;
    private final DomainModel domain;
    private final Batches batches;
    private final Pages pages;

    public RemoteWriter(Server server, ServerDomain described) {
        this.described = described;
        domain = described.domain();
        batches = new Batches(server, described);
        pages = new Pages(server, described, null, Map.of());
    }

    /** @param uniqueKey that of an upsert; empty for the primary key */
    public List<Entity> write(Mode mode, Collection<? extends Entity> entities, Column<?>... uniqueKey) {
        List<Row> rows = entities.stream().map(this::row).toList();
        List<Field> upsertKey = mode == Mode.UPSERT ? StoreRules.upsertKey(rows, uniqueKey) : List.of();
        UndoLog undo = new UndoLog();
        GraphWalk walk = new GraphWalk(new WriteRequest(mode, rows, upsertKey, Set.of(), null), undo);
        try {
            send(new OutgoingGraph(mode, walk), upsertKey);
        } catch (RuntimeException failure) {
            undo.run();
            throw failure;
        }
        return List.copyOf(walk.roots());
    }

    private void send(OutgoingGraph graph, List<Field> upsertKey) {
        Copies.merge(graph, described);
        LocalChecks.apply(graph, described);
        List<BatchOperation> operations = new BatchPlanner(graph, described, upsertKey).plan();
        List<List<Row>> answers = batches.run(
                operations,
                RemoteWriter::storedRows,
                operation -> operation.objects().size());
        StoredGraph stored = new StoredGraph(graph);
        for (int operation = 0; operation < operations.size(); operation++) {
            List<SentObject> objects = operations.get(operation).objects();
            for (int i = 0; i < objects.size(); i++) {
                stored.take(objects.get(i), answers.get(operation).get(i), null);
            }
        }
        stored.finish();
        if (!operations.isEmpty()) {
            stored.refreshComputed(pages, operations.get(operations.size() - 1).objects());
        }
    }

    private static List<Row> storedRows(Answers answer, BatchOperation operation) {
        if (operation.objects().isEmpty()) {
            return answer.skip();
        }
        TypeModel type = operation.objects().get(0).node.type();
        return operation.isInsert() ? answer.page(type).items() : List.of(answer.row(type));
    }

    public long update(Update update) {
        UpdateSpec spec = (UpdateSpec) update;
        TypeModel type = domain.type(spec.type());
        if (!spec.increments().isEmpty()) {
            throw Server.unsupported("an increment");
        } else if (!spec.expressions().isEmpty()) {
            throw Server.unsupported("an update from an expression");
        }
        Row row = new Row(type);
        spec.values()
                .forEach((column, value) -> row.assign(
                        type.field(column),
                        value == null ? null : type.field(column).accept(value)));
        Map<Field, @Nullable Object> values = new LinkedHashMap<>();
        List<Violation> violations = new ArrayList<>();
        for (Field field : type.fields().stream().filter(row::has).toList()) {
            Object value = row.value(field);
            values.put(field, value);
            Violation violation = !field.updatable() && !type.readOnly()
                    ? Violations.notUpdatable()
                    : value == null ? RowRules.forValue(field, null) : LocalChecks.violationOf(field, value);
            Optional.ofNullable(violation).ifPresent(found -> violations.add(Violations.on(field.handle(), found)));
        }
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        }
        return count(BatchOperation.byFilter(
                type, filter(type, spec.condition()), Map.of(), SentObject.object(values, described)));
    }

    public long delete(EntityType handle, Condition condition, Relation<?>[] cascade) {
        TypeModel type = domain.type(handle);
        return count(BatchOperation.byFilter(
                type, filter(type, condition), cascade(type, StoreRules.cascade(domain, Set.of(type), cascade)), null));
    }

    private static String filter(TypeModel type, Condition condition) {
        return Rsql.of(type, ConditionBinder.bind(type, requireNonNull(condition, "condition")));
    }

    private long count(BatchOperation operation) {
        return batches.run(List.of(operation), (answer, only) -> answer.count(), only -> 1)
                .get(0)
                .get(0);
    }

    /** Deletes exactly these rows. Those that were read must have their stored version. */
    public void delete(Collection<? extends Entity> entities, Relation<?>[] cascade) {
        WriteRequest request =
                WriteRequest.of(Mode.DELETE, entities.stream().map(this::row).toList());
        Map<TypeModel, List<Outgoing>> byType = new OutgoingGraph(Mode.DELETE, new GraphWalk(request, new UndoLog()))
                .all.stream().collect(Collectors.groupingBy(Outgoing::type, LinkedHashMap::new, Collectors.toList()));
        Set<Link> links = byType.isEmpty() ? Set.of() : StoreRules.cascade(domain, byType.keySet(), cascade);
        List<BatchOperation> operations = new ArrayList<>();
        List<TypeModel> types = new ArrayList<>(parentsFirst(List.copyOf(byType.keySet())));
        Collections.reverse(types);
        types.forEach(type -> addDeletes(operations, type, requireNonNull(byType.get(type)), cascade(type, links)));
        batches.run(operations, (answer, operation) -> answer.skip(), operation -> 0);
        request.roots().stream().filter(Row::mutable).forEach(row -> row.state(Slots.State.UNKNOWN));
    }

    /** Rows that may refer to each other go by one filter, since only the server knows their order. */
    private void addDeletes(
            List<BatchOperation> operations, TypeModel type, List<Outgoing> nodes, Map<String, String> cascade) {
        boolean together = nodes.size() > 1 && type.owningLinks().stream().anyMatch(link -> link.targetModel() == type);
        List<@Nullable Object[]> keys = new ArrayList<>();
        for (Outgoing node : nodes) {
            RowKey key = requireKey(node);
            SentObject object = new SentObject(node, 0, described);
            object.expect(List.of());
            Field version = type.version();
            if (!node.stored() && version != null && type.optimisticLocking() && node.draft.value(version) != null) {
                object.original.put(version, node.draft.value(version));
            }
            if (together || !object.original.isEmpty()) {
                operations.add(
                        BatchOperation.check(key, object.original, described, () -> new RowNotFoundException(key)));
            }
            if (together) {
                keys.add(key.tuple());
            } else {
                operations.add(BatchOperation.delete(key, cascade, () -> new RowNotFoundException(key)));
            }
        }
        Rsql.split(
                        type,
                        type.key(),
                        keys,
                        described.limits(),
                        filter -> Server.queryString(Map.of("filter", filter)).length() + REST_OF_A_PATH)
                .forEach(filter -> operations.add(BatchOperation.byFilter(type, filter, cascade, null)));
    }

    /** The shortest path to each link. The server repeats a link wherever it applies, as a local store does. */
    private static Map<String, String> cascade(TypeModel root, Set<Link> links) {
        Map<TypeModel, String> prefixes = new HashMap<>(Map.of(root, ""));
        Map<Link, String> paths = new LinkedHashMap<>();
        for (int round = 0; round < links.size(); round++) {
            for (Link link : links) {
                String prefix = prefixes.get(link.owner());
                if (prefix != null && paths.putIfAbsent(link, prefix + link.name()) == null && !link.viaJunction()) {
                    prefixes.putIfAbsent(link.targetModel(), prefix + link.name() + ".");
                }
            }
        }
        return paths.isEmpty() ? Map.of() : Map.of("cascade", String.join(",", paths.values()));
    }

    private Row row(Entity entity) {
        return Row.of(entity, domain.type(entity.type()));
    }

    static RowKey requireKey(Outgoing node) {
        RowKey key = node.stored() ? node.draft.originalKey() : node.draft.key();
        List<Field> fields = node.type().hasPrimaryKey() ? node.type().key() : List.of();
        List<Violation> missing = IntStream.range(0, fields.size())
                .filter(i -> key.tuple()[i] == null)
                .mapToObj(i -> node.violation(Violations.of("required", "is required to find the row"), fields.get(i)))
                .toList();
        if (!missing.isEmpty()) {
            throw new ValidationException(missing);
        }
        return key;
    }

    /** Each type after those that it refers to, as far as cycles allow. */
    static Collection<TypeModel> parentsFirst(List<TypeModel> types) {
        Set<TypeModel> ordered = new LinkedHashSet<>();
        Set<TypeModel> seen = new HashSet<>();
        (types.size() == 1 ? Stream.<TypeModel>empty() : types.stream())
                .forEach(type -> addAfterParents(type, seen, ordered));
        ordered.addAll(types);
        ordered.retainAll(types);
        return ordered;
    }

    private static void addAfterParents(TypeModel type, Set<TypeModel> seen, Set<TypeModel> ordered) {
        if (seen.add(type)) {
            type.owningLinks().forEach(link -> addAfterParents(link.targetModel(), seen, ordered));
            ordered.add(type);
        }
    }
}
