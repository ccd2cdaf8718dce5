package dev.rowgraph.internal.write.pass;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.history.RecordedChange;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.WriteAction;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the actions that a write has run into changes, for the history and for change listeners. */
final class ChangeCapture {
    /** The runner's usual order, in which a key is freed before another row takes it. */
    private static final List<Action> ORDER = List.of(Action.DELETE, Action.UPDATE, Action.INSERT);

    private final Observers observers;
    private final Session session;
    private final Stamps stamps;

    ChangeCapture(Observers observers, Session session, Stamps stamps) {
        this.observers = observers;
        this.session = session;
        this.stamps = stamps;
    }

    boolean captures(TypeModel type) {
        History history = observers.history();
        return (history != null && history.records(type))
                || observers.changeListeners().stream().anyMatch(listener -> listener.appliesTo(type.type()));
    }

    /** Needs the entities to say what has been stored. */
    void capture(Changes done) {
        History history = observers.history();
        if (history == null && observers.changeListeners().isEmpty()) {
            return;
        }
        Map<TypeModel, Boolean> captured = new HashMap<>();
        List<WriteAction> actions = done.actions().stream()
                .filter(action -> captured.computeIfAbsent(action.type(), this::captures))
                .sorted(Comparator.comparing(action -> ORDER.indexOf(action.operation())))
                .toList();
        if (actions.isEmpty()) {
            return;
        }
        TransactionChanges transaction = TransactionChanges.current(observers);
        List<RecordedChange> changes = actions.stream()
                .map(action -> change(action, transaction.id()))
                .filter(RecordedChange::changesAnything)
                .toList();
        if (history != null) {
            history.record(session, changes);
        }
        transaction.add(changes);
    }

    private RecordedChange change(WriteAction action, String transaction) {
        Row before = action.inserts() ? null : requireNonNull(action.before());
        DeletionMark mark = action.type().deletionMark();
        boolean restored = before != null && mark != null && mark.isSet(before);
        return new RecordedChange(
                action.type(),
                before == null || restored ? null : columnsOf(before, null),
                action.deletes() ? null : columnsOf(action.after(), before),
                stamps.now(),
                stamps.user(),
                transaction);
    }

    /** @param before knows the columns whose change in the entity this write has not stored */
    private static Row columnsOf(Row row, @Nullable Row before) {
        Row columns = new Row(row.model());
        for (Field field : row.model().storedFields()) {
            Row source =
                    before != null && (!row.has(field) || !before.has(field) || row.awaitsWrite(field)) ? before : row;
            if (source.has(field)) {
                Object value = source.value(field);
                columns.put(field, value == null ? null : Values.detached(value));
            }
        }
        columns.state(Slots.State.STORED);
        return columns.immutable();
    }
}
