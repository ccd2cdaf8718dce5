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

    /** HSQLDB lists the default of a UUID as a literal of another type. */
    @Override
    public String defaultExpression(TableColumn column) {
        String expression = super.defaultExpression(column);
        return column.type().valueType() == ValueType.UUID ? "cast(" + expression + " as uuid)" : expression;
    }
}
