package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.WriteListener;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Journal;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;

/** Tells the listeners of each row of one write, which may come in several chunks. */
final class Announcer {
    private record Written(List<Entity> inserted, List<Entity> updated, List<Entity> deleted)
            implements WriteListener.Changes {}

    private final List<WriteListener> listeners;
    private final IdentityHashMap<WriteListener, Written> awaitingCommit = new IdentityHashMap<>(0);

    Announcer(List<WriteListener> listeners) {
        this.listeners = listeners;
    }

    boolean listensTo(TypeModel type) {
        return !listeners.isEmpty() && listeners.stream().anyMatch(listener -> listener.appliesTo(type.type()));
    }

    /** A listener may turn a transient attribute into a column's change, so it is told of such a row too. */
    static boolean hasTransientChange(Node node) {
        return node.type().fields().stream()
                .anyMatch(field -> field.origin() instanceof Origin.Transient marker
                        && marker.modifies()
                        && (node.row.differsFromOriginal(field)
                                || (!node.row.wasRead(field) && node.row.value(field) != null)));
    }

    void before(Node node) {
        Row before = node.fate == Fate.STORED ? node.row.copy() : null;
        tell(
                node,
                node.fate == Fate.INSERT
                        ? WriteListener::beforeInsert
                        : node.fate == Fate.DELETE ? WriteListener::beforeDelete : WriteListener::beforeUpdate);
        for (Field field : before == null ? List.<Field>of() : node.type().storedFields()) {
            if (!field.same(requireNonNull(before).value(field), node.row.value(field))) {
                node.impose(field);
                if (node.reset.contains(field)) {
                    node.reset.remove(field);
                }
            }
        }
    }

    void after(List<Node> written, Journal journal) {
        for (Node node : written) {
            if (!listensTo(node.type())) {
                continue;
            }
            List<Field> settled = node.type().storedFields().stream()
                    .filter(field -> !node.row.awaitsWrite(field))
                    .toList();
            tell(
                    node,
                    node.fate == Fate.INSERT
                            ? WriteListener::afterInsert
                            : node.fate == Fate.DELETE ? WriteListener::afterDelete : WriteListener::afterUpdate);
            // It is too late to store a change, and an answer that is made from the entity would show it.
            settled.stream().filter(node.row::differsFromOriginal).forEach(field -> node.row.revert(field.handle()));
        }
        for (WriteListener listener : listeners) {
            List<Node> its = written.stream()
                    .filter(node -> listener.appliesTo(node.type().type()))
                    .toList();
            if (!its.isEmpty() && wantsCommits(listener)) {
                Written changes = awaitingCommit.computeIfAbsent(listener, each -> {
                    Written all = new Written(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
                    journal.onCommit(() -> listener.afterCommit(all));
                    return all;
                });
                changes.inserted().addAll(rows(its, Fate.INSERT));
                changes.updated().addAll(rows(its, Fate.STORED));
                changes.deleted().addAll(rows(its, Fate.DELETE));
            }
        }
    }

    /** Keeping every written row until the commit is wasted on a listener that will not look. */
    private static boolean wantsCommits(WriteListener listener) {
        java.lang.reflect.Method method = org.springframework.util.ReflectionUtils.findMethod(
                listener.getClass(), "afterCommit", WriteListener.Changes.class);
        return method == null || method.getDeclaringClass() != WriteListener.class;
    }

    private static List<Entity> rows(List<Node> nodes, Fate fate) {
        return nodes.stream()
                .filter(node -> node.fate == fate)
                .<Entity>map(node -> node.row)
                .toList();
    }

    private void tell(Node node, BiConsumer<WriteListener, Entity> event) {
        for (WriteListener listener : listeners) {
            if (listener.appliesTo(node.type().type())) {
                event.accept(listener, node.row);
            }
        }
    }
}
