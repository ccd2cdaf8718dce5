package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.schema.TableColumn;

final class GenericInserts extends Inserts {
    @Override
    public Returning returning() {
        return Returning.GENERATED_KEYS;
    }

    /** HSQLDB lists a constant UUID without its quotes. */
    @Override
    public String defaultExpression(TableColumn column) {
        String listed = String.valueOf(column.defaultSql());
        return column.type().valueType() == ValueType.UUID && listed.matches("[-\\p{XDigit}]{36}")
                ? "cast('" + listed + "' as uuid)"
                : super.defaultExpression(column);
    }
}
