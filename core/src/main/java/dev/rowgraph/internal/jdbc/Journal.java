package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What to undo in memory if a transaction rolls back, and what to do once it has committed. */
@Spi
public final class Journal implements TransactionSynchronization {
    private static final Log LOG = LogFactory.getLog(Journal.class);

    private record Entry(Runnable action, boolean onRollback) {}

    private final List<Entry> entries = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> savepoints = new IdentityHashMap<>();

    private Consumer<Lease> beforeCommitActions = until -> {};

    private Journal() {}

    /** The journal of the current transaction. */
    public static Journal current() {
        for (TransactionSynchronization registered : TransactionSynchronizationManager.getSynchronizations()) {
            if (registered instanceof Journal journal) {
                return journal;
            }
        }
        Journal journal = new Journal();
        TransactionSynchronizationManager.registerSynchronization(journal);
        return journal;
    }

    public void onRollback(Runnable undo) {
        entries.add(new Entry(undo, true));
    }

    public void onCommit(Runnable action) {
        entries.add(new Entry(action, false));
    }

    /** Sets what readies the thread for the actions after the commit, for as long as the lease lasts. */
    void beforeCommitActions(Consumer<Lease> preparation) {
        beforeCommitActions = preparation;
    }

    int mark() {
        return entries.size();
    }

    /** Undoes, the latest first, all that was noted since the mark. */
    void rollBackTo(int mark) {
        while (entries.size() > mark) {
            Entry entry = entries.remove(entries.size() - 1);
            if (entry.onRollback()) {
                entry.action().run();
            }
        }
    }

    @Override
    public void savepoint(Object savepoint) {
        savepoints.put(savepoint, mark());
    }

    @Override
    public void savepointRollback(Object savepoint) {
        // A savepoint that is not known is older than this journal.
        rollBackTo(savepoints.getOrDefault(savepoint, 0));
    }

    @Override
    public void afterCompletion(int status) {
        if (status != STATUS_COMMITTED) {
            rollBackTo(0);
        }
        for (Entry entry : entries) {
            if (!entry.onRollback()) {
                runAfterCommit(entry.action());
            }
        }
    }

    private void runAfterCommit(Runnable action) {
        try (Lease thread = new Lease()) {
            try {
                beforeCommitActions.accept(thread);
            } catch (RuntimeException broken) {
                LOG.debug("The connection broke after the commit; the listener may not need it", broken);
            }
            action.run();
        } catch (RuntimeException failure) {
            LOG.error("A listener failed after the commit", failure);
        }
    }
}
