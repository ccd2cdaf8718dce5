package dev.rowgraph.internal.write.pass;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.write.WriteAction;
import java.util.List;
import java.util.Map;

/** Fills in the values of new rows that are not the caller's to give. Each pass says whether it has added any. */
final class Completion {
    private Completion() {}

    static boolean addPresets(List<WriteAction> actions, View view) {
        boolean added = false;
        for (WriteAction action : actions) {
            Map<Field, Object> presets = view.rules(action.type()).presets();
            if (action.inserts() && !presets.isEmpty()) {
                presets.forEach(action.after()::change);
                added = true;
            }
        }
        return added;
    }

    /** Those of the definitions, and a first version. The database adds its own. */
    static boolean addDefaults(List<WriteAction> actions) {
        boolean added = false;
        for (WriteAction action : actions) {
            Row row = action.after();
            for (Field field : action.inserts() ? action.type().storedFields() : List.<Field>of()) {
                if (row.has(field) && row.value(field) == null && RowRules.fillsNull(field)) {
                    row.clear(field);
                }
                Object value = row.has(field)
                        ? null
                        : field.defaultValue()
                                .orElse(field.isVersion() && field.column().defaultSql() == null ? 0 : null);
                if (value != null) {
                    row.change(field, field.accept(value));
                    added = true;
                }
            }
        }
        return added;
    }
}
