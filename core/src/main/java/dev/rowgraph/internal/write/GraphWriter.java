package dev.rowgraph.internal.write;

import dev.rowgraph.WriteListener;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Journal;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.query.Condition;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Runs write requests, each atomically. */
public final class GraphWriter {
    private final Transactions transactions;
    private final Errors errors;
    private final List<WriteListener> listeners;
    private final View view;

    public GraphWriter(Transactions transactions, Errors errors, List<WriteListener> listeners, View view) {
        this.transactions = transactions;
        this.errors = errors;
        this.view = view;
        this.listeners = listeners;
    }

    Errors errors() {
        return errors;
    }

    /**
     * Returns the roots as they are stored.
     *
     * @param lastStep runs before the write is final, and undoes it by failing
     */
    public List<Row> write(WriteRequest request, Runnable lastStep) {
        if (request.roots().isEmpty()
                && (request.body() == null || request.body().violations().isEmpty())) {
            return List.of();
        }
        for (Row root : request.roots()) {
            // No column of a read-only type counts as modified, so the change would be dropped without a word.
            if (root.exists()
                    && root.model().readOnly()
                    && root.model().storedFields().stream().anyMatch(root::differsFromOriginal)) {
                view.require(root.model(), Action.UPDATE);
            }
        }
        return transactions.write(view.timeout(), session -> {
            List<Row> roots = write(session, request, new Announcer(listeners), request.strict());
            lastStep.run();
            return roots;
        });
    }

    /** @param disposable whether nobody will use the entities again if the transaction rolls back after this write */
    List<Row> write(Session session, WriteRequest request, Announcer announcer, boolean disposable) {
        Journal journal = Journal.current();
        UndoLog undo = new UndoLog();
        journal.onRollback(undo);
        WriteGraph graph = new WriteGraph(request, view, undo);
        RowFinder finder = new RowFinder(session, view);

        List<Row> roots = new Resolver(graph, session, announcer).resolve();
        List<Node> written = new WriteRunner(session, graph, errors).run();
        new WriteBack(graph, finder).run(written);
        announcer.after(written, journal);
        if (disposable) {
            undo.forget();
        }
        return roots;
    }

    /** Changes every row that matches, and returns their number. */
    public long update(TypeModel type, UpdateSpec update) {
        return bulk(type, Action.UPDATE, writer -> writer.update(update));
    }

    /** Deletes every row that matches, and returns their number. */
    public long delete(TypeModel type, Condition condition, Set<Link> cascade) {
        return bulk(type, Action.DELETE, writer -> writer.delete(condition, cascade));
    }

    private long bulk(TypeModel type, Action action, Function<BulkWriter, Long> work) {
        view.require(type, action);
        return transactions.write(view.timeout(), session -> {
            try {
                return work.apply(new BulkWriter(session, this, view, type, new Announcer(listeners)));
            } catch (SqlError failed) {
                throw errors.translate(failed, type, action);
            }
        });
    }
}
