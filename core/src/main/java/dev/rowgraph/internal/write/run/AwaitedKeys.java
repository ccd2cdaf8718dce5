package dev.rowgraph.internal.write.run;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.WriteAction;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives foreign keys the values that their new parents get during the run. */
final class AwaitedKeys {
    /** The column in which an awaited value first appears. */
    record KeySource(GraphRow row, Field field) {}

    private final RowTable<Map<Field, Reference>> awaited = new RowTable<>();
    private final Failures failures;

    AwaitedKeys(List<WriteAction> actions, Failures failures) {
        actions.forEach(action -> awaited.put(action.row(), action.awaited()));
        this.failures = failures;
    }

    /** A parent's column may itself wait for its own parent. Null if that wait is circular. */
    @Nullable
    KeySource sourceOf(Reference reference, Field column) {
        KeySource source = new KeySource(reference.parent(), reference.referenced(column));
        Set<KeySource> seen = null;
        for (Reference next = awaitedBy(source); next != null; next = awaitedBy(source)) {
            seen = seen == null ? new HashSet<>() : seen;
            if (!seen.add(source)) {
                return null;
            }
            source = new KeySource(next.parent(), next.referenced(source.field()));
        }
        return source;
    }

    private @Nullable Reference awaitedBy(KeySource column) {
        return awaited.getOrDefault(column.row(), Map.of()).get(column.field());
    }

    /** Fills the awaited columns of the rows, and fails if one of them has no value although it is needed now. */
    void fill(List<WriteAction> actions, Function<WriteAction, Set<Field>> neededLater) {
        for (WriteAction action : actions) {
            for (Field column : action.awaited().keySet()) {
                if (!fill(action, column) && !neededLater.apply(action).contains(column)) {
                    failures.reject(
                            action.row(),
                            column,
                            Violations.of("unlinkable", "cannot refer to a row that got no value for its key"));
                }
            }
        }
        failures.throwIfAny();
    }

    private boolean fill(WriteAction action, Field column) {
        boolean filled = false;
        for (Reference reference : action.parents()) {
            Link link = reference.link();
            KeySource source =
                    link.sourceFields().contains(column) && link.writes(column) ? sourceOf(reference, column) : null;
            Object value = source == null ? null : source.row().entity().value(source.field());
            if (source != null && value != null) {
                if (reference.set(action.after(), column, column.adopt(source.field(), value)) && filled) {
                    failures.reject(action.row(), column, Violations.sharedColumn());
                }
                filled = true;
            }
        }
        return filled;
    }
}
