package dev.rowgraph.internal.write;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.ConflictException;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a row that was found with what the caller holds, and turns the differences into changes or a conflict. */
final class StoredRows {
    private final WriteGraph graph;

    StoredRows(WriteGraph graph) {
        this.graph = graph;
    }

    void found(Node node, Row current) {
        node.current = current;
        node.fate = Fate.STORED;
        List<Field> stale = new ArrayList<>(unmetExpectations(node, current));
        if (node.row.exists()) {
            stale.addAll(staleOriginals(node, current));
            current.model().storedFields().stream()
                    .filter(field -> current.has(field) && !node.row.has(field))
                    .forEach(field -> node.row.put(field, current.value(field)));
        } else {
            revise(node, current);
            stale.addAll(rebase(node, current));
        }
        if (node.type().hasPrimaryKey() && !node.everyCopy) {
            node.identity = node.type().key();
        }
        if (!stale.isEmpty()) {
            String names = stale.stream()
                    .filter(graph.view::sees)
                    .map(Field::name)
                    .distinct()
                    .collect(joining(", "));
            String place = node.isRoot() ? "" : " at " + node.place.pointer();
            graph.fail(
                    node,
                    new ConflictException(
                            "The stored " + node.type() + place + " has another value than expected for: " + names,
                            current));
        }
    }

    /** Makes the values that depend on the stored ones, which the look-up has locked. */
    private void revise(Node node, Row current) {
        Map<Field, @Nullable Object> revised = new LinkedHashMap<>();
        Stream.concat(Stream.of(node), node.twins.stream())
                .forEach(each -> graph.request
                        .revisions(each.row)
                        .forEach((field, revision) ->
                                revised.put(field, revision.apply(revised.getOrDefault(field, current.value(field))))));
        revised.forEach(node.row::put);
    }

    private List<Field> unmetExpectations(Node node, Row current) {
        List<Field> unmet = new ArrayList<>(0);
        Stream.concat(Stream.of(node), node.twins.stream())
                .forEach(each -> graph.request.expected(each.row).forEach((field, value) -> {
                    if (!isUnchanged(field, value, current)) {
                        unmet.add(field);
                    }
                }));
        return unmet;
    }

    /** Both sides are compared in the attribute's own class, so a converter that loses detail causes no conflict. */
    private static List<Field> staleOriginals(Node node, Row current) {
        TypeModel type = node.type();
        if (!type.optimisticLocking() || !(node.removed || node.isUpdate())) {
            return List.of();
        }
        Field version = type.version();
        List<Field> watched = version != null && node.row.wasRead(version) ? List.of(version) : node.changes();
        return watched.stream()
                .filter(field ->
                        node.row.wasRead(field) && !field.same(node.row.originalValue(field), current.value(field)))
                .toList();
    }

    /** Makes a stored row of one that was built by hand, with the stored values as its originals. */
    private List<Field> rebase(Node node, Row current) {
        Row row = node.row;
        List<Field> conflicting = new ArrayList<>(0);
        Map<Field, @Nullable Object> changes = new LinkedHashMap<>();
        for (Field field : node.type().fields()) {
            if (!current.has(field)) {
                continue;
            } else if (!row.has(field)) {
                resetIfReplaced(node, field, changes);
            } else if (!isUnchanged(field, row.value(field), current)
                    && !field.isComputed()
                    && !node.identity.contains(field)
                    && !node.pending.containsKey(field)) {
                sortOutDifference(node, field, changes, conflicting);
            }
            row.put(field, current.value(field));
        }
        if (!node.merges) {
            node.pending.forEach((field, edge) -> {
                if (!edge.membership() && edge.parent().fate == Fate.INSERT) {
                    conflicting.add(field);
                }
            });
        }
        row.state(Slots.State.STORED);
        changes.forEach(row::change);
        return conflicting;
    }

    private boolean isUnchanged(Field field, @Nullable Object sent, Row current) {
        return field.same(sent, current.value(field))
                || (graph.request.body() != null
                        && current.value(field) instanceof Misfit stored
                        && stored.isSentBackAs(sent, field.valueType()));
    }

    private void sortOutDifference(
            Node node, Field field, Map<Field, @Nullable Object> changes, List<Field> conflicting) {
        Object value = node.row.value(field);
        boolean isItsLink = node.edges.stream()
                .anyMatch(
                        edge -> edge.membership() && edge.link().sourceFields().contains(field));
        if (value instanceof Misfit misfit) {
            graph.reject(node, field, Flaw.wrongType(misfit.reason()));
        } else if (field.isVersion()) {
            if (value != null && node.type().optimisticLocking()) {
                conflicting.add(field);
            }
        } else if (isItsLink) {
            changes.put(field, value);
        } else if (node.removed && !node.merges) {
            return;
        } else if (!node.merges || node.type().inPrimaryKey(field)) {
            conflicting.add(field);
        } else if (field.updatable() || node.type().readOnly() || graph.request.strict()) {
            // What may not be changed is refused later, together with everything else.
            changes.put(field, value);
            if (!field.updatable() && !field.isAlwaysGenerated()) {
                node.impose(field);
            }
        }
    }

    private void resetIfReplaced(Node node, Field field, Map<Field, @Nullable Object> changes) {
        WriteRequest.Body body = graph.request.body();
        boolean kept = body == null
                || !body.replace()
                || !node.isRoot()
                || !field.updatable()
                || field.lazy()
                || field.isVersion()
                || field.isGenerated()
                || !graph.view.sees(field)
                || graph.view.isReadOnly(field)
                || graph.view.rules(node.type()).presets().containsKey(field)
                || node.pending.containsKey(field);
        if (kept) {
            return;
        }
        Optional<Object> declared = field.defaultValue();
        if (declared.isPresent() || field.column().defaultSql() == null) {
            changes.put(field, declared.orElse(null));
        } else {
            node.reset = node.reset.isEmpty() ? new HashSet<>() : node.reset;
            node.reset.add(field);
        }
    }
}
