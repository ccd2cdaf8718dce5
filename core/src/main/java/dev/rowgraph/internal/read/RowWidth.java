package dev.rowgraph.internal.read;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.SqlType;

/** A join sends a shared row again each time that it is met, which pays only if the row cannot be large. */
final class RowWidth {
    private static final int MOST_NARROW_BYTES = 1000;
    private static final int BYTES_OF_A_NUMBER = 16;

    private RowWidth() {}

    static boolean isNarrow(ReadPlan plan) {
        long bytes = 0;
        for (Field field : plan.fields()) {
            bytes += mostBytes(field.sqlType());
        }
        return bytes <= MOST_NARROW_BYTES;
    }

    private static int mostBytes(SqlType type) {
        ValueType kind = type.valueType();
        if (kind == ValueType.TEXT || kind == ValueType.BINARY) {
            return type.size() > 0 ? type.size() : Integer.MAX_VALUE;
        }
        return kind == ValueType.JSON || kind == ValueType.ARRAY ? Integer.MAX_VALUE : BYTES_OF_A_NUMBER;
    }
}
