package dev.rowgraph.internal.write.pass;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import java.util.List;

/** Checks each new or changed row against the schema, the definitions and the user's validators. */
final class Validation {
    private final WriteRequest request;
    private final Failures failures;

    Validation(WriteContext context) {
        request = context.request();
        failures = context.failures();
    }

    void check(List<WriteAction> actions) {
        for (WriteAction action : actions) {
            if (action.deletes()) {
                continue;
            } else if (action.type().validators().isEmpty()) {
                check(action, action.after());
            } else {
                NewParents.showing(action, () -> check(action, asStored(action)));
            }
        }
    }

    private void check(WriteAction action, Row values) {
        GraphRow row = action.row();
        RowRules.check(
                        action.type(),
                        values,
                        action.inserts(),
                        action.inserts() ? field -> !request.keeps(field) : action.columns()::contains,
                        field -> isFilledLater(action, field))
                .forEach(violation -> failures.reject(row, violation));
        if (action.inserts() && !request.expected(row.entity()).isEmpty()) {
            failures.fail(
                    row,
                    new ConflictException("The " + row.type() + " with these original values does not exist", null));
        }
        for (Field field : action.inserts() ? action.type().storedFields() : List.<Field>of()) {
            Violation violation =
                    request.keeps(field) && values.has(field) ? RowRules.forValue(field, values.value(field)) : null;
            if (violation != null) {
                failures.reject(row, field, violation);
            }
        }
        for (Field field : action.columns()) {
            if (!field.updatable()) {
                failures.reject(row, field, Violations.notUpdatable());
            }
        }
    }

    private static boolean isFilledLater(WriteAction action, Field field) {
        return action.awaited().containsKey(field)
                || action.defaults().contains(field)
                || isLeftToTrigger(action, field);
    }

    /** Only the database knows which columns its trigger fills. */
    private static boolean isLeftToTrigger(WriteAction action, Field field) {
        return action.inserts()
                && action.type().table().is(Table.Trait.BEFORE_INSERT_TRIGGER)
                && !action.after().has(field)
                && !field.constraints().required();
    }

    /** Whether the action is certain to be refused for a value of the wrong type. */
    static boolean writesBadValue(WriteAction action) {
        return (action.inserts() ? action.type().storedFields() : action.columns())
                .stream()
                        .anyMatch(field -> action.after().value(field) instanceof BadValue
                                && !isFilledLater(action, field)
                                && (action.updates() || field.insertable()));
    }

    /** The row without the caller's changes that this update will not write. */
    private static Row asStored(WriteAction action) {
        Row before = action.before();
        Row row = action.after();
        for (Field field : action.type().storedFields()) {
            if (before != null
                    && before.has(field)
                    && row.awaitsWrite(field)
                    && !action.columns().contains(field)) {
                row = row == action.after() ? row.copy() : row;
                AfterWrite.take(row, field, before.value(field));
            }
        }
        return row;
    }
}
