package dev.rowgraph.internal.write.pass;

import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a write to the caller's rules: before it for what the rows say, and after it for where they have ended up. */
public final class Access {
    private final View view;

    public Access(View view) {
        this.view = view;
    }

    /** Checks the rows as the caller gave them, before presets, defaults and listeners add to them. */
    void admit(List<WriteAction> actions) {
        for (WriteAction action : actions) {
            view.require(action.type(), action.operation());
            if (action.deletes() || view.rules(action.type()) == TypeRules.OPEN) {
                continue;
            }
            Row row = action.after();
            for (Field field : action.inserts() ? action.type().storedFields() : action.columns()) {
                if (action.updates()
                        || (row.has(field) && field.insertable())
                        || action.awaited().containsKey(field)) {
                    admit(field, valueToBe(action, field));
                }
            }
        }
    }

    /** A column that waits for a new parent is known only if the parent's is preset, as a tenant in a foreign key is. */
    private @Nullable Object valueToBe(WriteAction action, Field field) {
        Reference awaited = action.awaited().get(field);
        if (awaited == null) {
            return action.after().value(field);
        }
        Field referenced = awaited.referenced(field);
        Object preset = view.rules(referenced.owner()).presets().get(referenced);
        return preset == null ? null : field.adopt(referenced, preset);
    }

    /** Fails unless the caller may give the column this value. */
    public void admit(Field field, @Nullable Object value) {
        Object preset = view.rules(field.owner()).presets().get(field);
        if (preset != null ? !field.same(preset, value) : view.isReadOnly(field)) {
            throw new ForbiddenException("You may not " + (preset != null ? "choose " : "write ")
                    + (view.sees(field) ? field : "an attribute that this would set") + ".");
        }
    }

    /** A foreign key that was given as a plain value may name a row that does not exist for the caller. */
    void checkReferences(Changes changes, RowFinder finder) {
        WriteAction.byType(changes.actions(), action -> !action.deletes()).forEach((type, actions) -> {
            for (Link link : type.owningLinks()) {
                if (view.confines(link.targetModel()) && !link.isInherited()) {
                    checkReferences(link, actions, finder);
                }
            }
        });
    }

    private static void checkReferences(Link link, List<WriteAction> actions, RowFinder finder) {
        List<Row> referring = new ArrayList<>();
        for (WriteAction action : actions) {
            if (action.setsAnyOf(link.sourceFields()) && action.after().values(link.sourceFields()) != null) {
                Row asWritten = action.after().copy();
                asWritten.forgetOriginals();
                referring.add(asWritten);
            }
        }
        ReadPlan plan = ReadPlan.flat(link.targetModel(), link.targetFields(), Filter.all());
        if (finder.related(referring, link, plan, RowFinder.Purpose.READ).stream()
                .anyMatch(List::isEmpty)) {
            throw Errors.missingReference(link, null);
        }
    }

    /** @param lost the written rows that were not found again under the caller's row conditions */
    void checkStillVisible(List<GraphRow> lost) {
        for (GraphRow row : lost) {
            if (view.confines(row.type())) {
                throw new ForbiddenException(
                        "The write would leave a row of " + row.type() + " outside the rows that you may use.");
            }
        }
    }
}
