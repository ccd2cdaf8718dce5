package dev.rowgraph.internal.write.pass;

import dev.rowgraph.Entity;
import dev.rowgraph.WriteListener;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Journal;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteAction;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.springframework.util.ReflectionUtils;

/** Tells the listeners and the history of each row of one write, which may come in several chunks. */
public final class Listeners {
    private record Committed(List<Entity> inserted, List<Entity> updated, List<Entity> deleted)
            implements WriteListener.Changes {
        void add(WriteAction action) {
            (action.inserts() ? inserted : action.updates() ? updated : deleted).add(action.after());
        }
    }

    private final List<WriteListener> all;
    private final Stamps stamps;
    private final ChangeCapture capture;
    private final Map<TypeModel, List<WriteListener>> byType = new HashMap<>();
    private final IdentityHashMap<WriteListener, Committed> awaitingCommit = new IdentityHashMap<>(0);

    public Listeners(Observers observers, Session session) {
        all = observers.writeListeners();
        stamps = new Stamps(observers.user());
        capture = new ChangeCapture(observers, session, stamps);
    }

    Stamps stamps() {
        return stamps;
    }

    /** Whether a listener or the history must get each row, so that one statement for all of them will not do. */
    public boolean needEachRow(TypeModel type) {
        return listenTo(type) || capture.captures(type);
    }

    public boolean listenTo(TypeModel type) {
        return !of(type).isEmpty();
    }

    private List<WriteListener> of(TypeModel type) {
        return all.isEmpty()
                ? all
                : byType.computeIfAbsent(
                        type,
                        first -> all.stream()
                                .filter(listener -> listener.appliesTo(type.type()))
                                .toList());
    }

    /** Returns each row that a listener was given, with the columns of a stored one that it has changed. */
    Map<GraphRow, List<Field>> before(List<WriteAction> actions) {
        Map<GraphRow, List<Field>> edits = new LinkedHashMap<>();
        List<WriteAction> heard =
                actions.stream().filter(action -> listenTo(action.type())).toList();
        // A listener could not read a value of the wrong type, and the write will fail anyway.
        if (!heard.isEmpty() && actions.stream().noneMatch(Validation::writesBadValue)) {
            heard.forEach(action -> NewParents.showing(action, () -> edits.put(action.row(), before(action))));
        }
        return edits;
    }

    private List<Field> before(WriteAction action) {
        Row row = action.after();
        Row given = action.updates() ? row.copy() : row;
        tell(action, WriteListener::beforeInsert, WriteListener::beforeUpdate, WriteListener::beforeDelete);
        return action.type().storedFields().stream()
                .filter(field -> !field.same(given.value(field), row.value(field)))
                .toList();
    }

    void after(Changes changes) {
        // First, so that what a listener writes in turn comes later in the history.
        capture.capture(changes);
        List<WriteAction> heard = changes.actions().stream()
                .filter(action -> listenTo(action.type()))
                .toList();
        for (WriteAction action : heard) {
            Row row = action.after();
            List<Field> settled = action.type().storedFields().stream()
                    .filter(field -> !row.awaitsWrite(field))
                    .toList();
            tell(action, WriteListener::afterInsert, WriteListener::afterUpdate, WriteListener::afterDelete);
            // It is too late to store a change, and an answer that is made from the entity would show it.
            settled.stream().filter(row::differsFromOriginal).forEach(field -> row.revert(field.handle()));
        }
        for (WriteListener listener : all) {
            List<WriteAction> its = heard.stream()
                    .filter(action -> of(action.type()).contains(listener))
                    .toList();
            if (!its.isEmpty() && wantsCommits(listener)) {
                its.forEach(awaitingCommit.computeIfAbsent(listener, Listeners::tellOnCommit)::add);
            }
        }
    }

    private static Committed tellOnCommit(WriteListener listener) {
        Committed committed = new Committed(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Journal.current().onCommit(() -> listener.afterCommit(committed));
        return committed;
    }

    /** Keeping every written row until the commit is wasted on a listener that will not look. */
    private static boolean wantsCommits(WriteListener listener) {
        Method method = ReflectionUtils.findMethod(listener.getClass(), "afterCommit", WriteListener.Changes.class);
        return method == null || method.getDeclaringClass() != WriteListener.class;
    }

    private void tell(
            WriteAction action,
            BiConsumer<WriteListener, Entity> onInsert,
            BiConsumer<WriteListener, Entity> onUpdate,
            BiConsumer<WriteListener, Entity> onDelete) {
        BiConsumer<WriteListener, Entity> event = action.inserts() ? onInsert : action.updates() ? onUpdate : onDelete;
        of(action.type()).forEach(listener -> event.accept(listener, action.after()));
    }
}
