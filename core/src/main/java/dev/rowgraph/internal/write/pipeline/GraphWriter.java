package dev.rowgraph.internal.write.pipeline;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Journal;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphWalk;
import dev.rowgraph.internal.write.Intents;
import dev.rowgraph.internal.write.UndoLog;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.pass.CheckedActions;
import dev.rowgraph.internal.write.pass.Listeners;
import dev.rowgraph.internal.write.pass.Observers;
import dev.rowgraph.internal.write.pass.Restoration;
import dev.rowgraph.internal.write.pass.WritePasses;
import dev.rowgraph.internal.write.resolve.Resolver;
import dev.rowgraph.internal.write.run.WriteRunner;
import dev.rowgraph.query.Condition;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Runs write requests, each atomically. */
public final class GraphWriter {
    private final Transactions transactions;
    private final Errors errors;
    private final Observers observers;
    private final View view;

    public GraphWriter(Transactions transactions, Errors errors, Observers observers, View view) {
        this.transactions = transactions;
        this.errors = errors;
        this.view = view;
        this.observers = observers;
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
            session.meter(view.meter());
            List<Row> roots = write(session, request, new Listeners(observers, session), request.strict());
            lastStep.run();
            return roots;
        });
    }

    /** @param disposable whether nobody will use the entities again if the transaction rolls back after this write */
    List<Row> write(Session session, WriteRequest request, Listeners told, boolean disposable) {
        UndoLog undo = new UndoLog();
        Journal.current().onRollback(undo);
        WriteContext context = new WriteContext(request, view, session, told::listenTo, new Failures(request));
        GraphWalk walk = new GraphWalk(request, undo);
        Resolver resolver = new Resolver(context, walk);
        WritePasses passes = new WritePasses(context, resolver, told, errors);

        Intents intents = walk.fromRoots();
        List<WriteAction> actions = resolver.resolve(intents);
        CheckedActions checked = passes.before(actions);
        Changes changes = WriteRunner.run(checked, context, errors);
        passes.after(changes);

        if (disposable) {
            undo.forget();
        }
        return walk.roots();
    }

    /** Brings a soft-deleted row back, and returns it. */
    public Row restore(RowKey key) {
        return transactions.write(
                view.timeout(),
                session -> new Restoration(session, errors, view, new Listeners(observers, session)).restore(key));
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
            session.meter(view.meter());
            try {
                return work.apply(new BulkWriter(session, this, view, type, new Listeners(observers, session)));
            } catch (SqlError failed) {
                throw errors.translate(failed, type, action);
            }
        });
    }
}
