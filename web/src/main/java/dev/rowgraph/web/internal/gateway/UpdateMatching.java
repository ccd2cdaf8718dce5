package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Column;
import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.query.Condition;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives every row that matches the values of the one row that was sent. The result is their number. */
public record UpdateMatching(TypeModel type, Condition condition, Supplier<Input> input) implements ApiOperation<Long> {
    @Override
    public Supplier<Long> prepare(Caller caller) {
        Input sent = input.get();
        Row row = sent.roots().get(0);
        Map<Column<?>, @Nullable Object> values = new LinkedHashMap<>();
        Map<Column<?>, UnaryOperator<@Nullable Object>> patches = new LinkedHashMap<>();
        sent.patches().getOrDefault(row, Map.of()).forEach((field, patch) -> patches.put(field.columnHandle(), patch));
        for (Field field : type.storedFields()) {
            if (!row.has(field) || patches.containsKey(field.columnHandle())) {
                continue;
            } else if (row.value(field) instanceof BadValue badValue) {
                sent.reject(field, "type", badValue.reason());
            } else {
                values.put(field.columnHandle(), row.value(field));
            }
        }
        if (!sent.violations().isEmpty()) {
            throw new ValidationException(sent.violations());
        }
        return () -> caller.store.update(new UpdateSpec(type.type(), condition, values, Map.of(), patches, Map.of()));
    }
}
