package dev.rowgraph.internal.write;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a write to the caller's rules: before it for what the rows say, and after it for where they have ended up. */
final class Permissions {
    private final View view;

    Permissions(View view) {
        this.view = view;
    }

    /** Checks a row as the caller gave it, and adds the preset values to a new one. */
    void admit(Node node) {
        TypeModel type = node.type();
        boolean inserting = node.fate == Fate.INSERT;
        view.require(type, inserting ? Action.INSERT : node.fate == Fate.DELETE ? Action.DELETE : Action.UPDATE);
        TypeRules rules = view.rules(type);
        if (node.fate == Fate.DELETE || rules == TypeRules.OPEN) {
            return;
        }
        for (Field field : type.storedFields()) {
            if (inserting
                    ? (node.row.has(field) && field.insertable()) || node.pending.containsKey(field)
                    : node.changes(field)) {
                admit(field, node.row.value(field));
            }
        }
        if (inserting) {
            rules.presets().forEach(node.row::change);
        }
    }

    void admit(Field field, @Nullable Object value) {
        Object preset = view.rules(field.owner()).presets().get(field);
        if (preset != null ? !field.same(preset, value) : view.isReadOnly(field)) {
            throw new ForbiddenException("You may not " + (preset != null ? "choose " : "write ")
                    + (view.sees(field) ? field : "an attribute that this would set") + ".");
        }
    }

    /** A foreign key that was given as a plain value may name a row that does not exist for the caller. */
    void checkReferences(RowFinder finder, TypeModel type, List<Node> written) {
        for (Link link : type.owningLinks()) {
            if (!view.confines(link.targetModel())) {
                continue;
            }
            List<Row> referring = new ArrayList<>();
            for (Node node : written) {
                if (node.row.values(link.sourceFields()) != null
                        && (node.fate == Fate.INSERT || !Collections.disjoint(node.written, link.sourceFields()))) {
                    Row asWritten = node.row.copy();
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
    }
}
