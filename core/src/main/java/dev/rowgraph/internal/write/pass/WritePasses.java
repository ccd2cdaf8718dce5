package dev.rowgraph.internal.write.pass;

import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.resolve.Resolver;
import dev.rowgraph.internal.write.resolve.WriteBack;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The passes around the run of a write's actions, in their order. */
public final class WritePasses {
    private final WriteContext context;
    private final Resolver resolver;
    private final Access access;
    private final Listeners listeners;
    private final SoftDeletes softDeletes;

    public WritePasses(WriteContext context, Resolver resolver, Listeners listeners, Errors errors) {
        this.context = context;
        this.resolver = resolver;
        this.listeners = listeners;
        access = new Access(context.view());
        softDeletes = new SoftDeletes(new RowMarks(context.session(), errors, listeners.stamps()), context);
    }

    /** Listeners may bring more rows into the write, so the first passes repeat for the actions that are new. */
    public CheckedActions before(List<WriteAction> resolved) {
        List<WriteAction> actions = resolved;
        List<WriteAction> fresh = resolved;
        Set<WriteAction> passed = new HashSet<>();
        while (!fresh.isEmpty()) {
            access.admit(fresh);
            boolean completed = listeners.stamps().addToInserts(fresh, context.failures());
            completed |= Completion.addPresets(fresh, context.view());
            completed |= Completion.addDefaults(fresh);
            Map<GraphRow, List<Field>> edits = context.failures().any() ? Map.of() : listeners.before(fresh);
            if (edits.isEmpty()) {
                actions = completed ? resolver.spreadKeys(actions) : actions;
                break;
            }
            passed.addAll(fresh);
            actions = resolver.resolveAgain(edits);
            fresh = actions.stream().filter(action -> !passed.contains(action)).toList();
        }
        // An update for a transient attribute is left without columns unless a listener has set one.
        actions = actions.stream()
                .map(Stamps::withoutSent)
                .filter(action -> !action.updates() || !action.columns().isEmpty())
                .toList();
        resolver.checkReferences();
        new Validation(context).check(actions);
        softDeletes.checkCascade(actions);
        context.failures().throwIfAny();
        return new CheckedActions(softDeletes.mark(listeners.stamps().addToUpdates(actions)));
    }

    public void after(Changes run) {
        Changes changes = softDeletes.finish(run);
        WriteBack writeBack = resolver.writeBack(changes);
        access.checkReferences(changes, context.finder());
        access.checkStillVisible(writeBack.reread());
        writeBack.settle();
        listeners.after(changes);
    }
}
