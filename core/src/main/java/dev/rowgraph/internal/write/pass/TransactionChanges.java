package dev.rowgraph.internal.write.pass;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.RowChange;
import dev.rowgraph.internal.history.RecordedChange;
import dev.rowgraph.internal.jdbc.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The changes that one store has made in the current transaction, which its change listeners get when that ends. */
final class TransactionChanges implements TransactionSynchronization {
    /** Listeners that answer each change with another would never let the transaction end. */
    private static final int MOST_ROUNDS = 100;

    private final Observers observers;
    private final String id = UUID.randomUUID().toString();
    private final List<RowChange> changes = new ArrayList<>();

    private TransactionChanges(Observers observers) {
        this.observers = observers;
    }

    @SuppressWarnings("ReferenceEquality") // Two stores with equal observers are still two stores.
    static TransactionChanges current(Observers observers) {
        for (TransactionSynchronization registered : TransactionSynchronizationManager.getSynchronizations()) {
            if (registered instanceof TransactionChanges known && known.observers == observers) {
                return known;
            }
        }
        TransactionChanges first = new TransactionChanges(observers);
        TransactionSynchronizationManager.registerSynchronization(first);
        return first;
    }

    String id() {
        return id;
    }

    void add(List<RecordedChange> more) {
        int size = changes.size();
        more.stream()
                .filter(change ->
                        observers.changeListeners().stream().anyMatch(listener -> listener.appliesTo(change.type())))
                .forEach(changes::add);
        if (changes.size() > size) {
            Journal journal = Journal.current();
            journal.onRollback(() -> changes.subList(size, changes.size()).clear());
            if (size == 0) {
                // A rollback that takes these entries out of the journal empties the list too.
                observers
                        .changeListeners()
                        .forEach(listener -> journal.onCommit(() -> tell(listener, changes, listener::afterCommit)));
            }
        }
    }

    @Override
    public void beforeCommit(boolean readOnly) {
        for (int told = 0, round = 0; told < changes.size(); round++) {
            if (round == MOST_ROUNDS) {
                throw new InvalidDataAccessApiUsageException(
                        "Change listeners have answered changes with further changes " + MOST_ROUNDS + " times over");
            }
            List<RowChange> fresh = List.copyOf(changes.subList(told, changes.size()));
            told = changes.size();
            observers.changeListeners().forEach(listener -> tell(listener, fresh, listener::beforeCommit));
        }
    }

    private static void tell(ChangeListener listener, List<RowChange> all, Consumer<List<RowChange>> method) {
        List<RowChange> its =
                all.stream().filter(change -> listener.appliesTo(change.type())).toList();
        if (!its.isEmpty()) {
            method.accept(its);
        }
    }
}
