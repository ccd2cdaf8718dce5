package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.Table;

/** The quoted names of tables and columns. */
public record SqlNames(Identifiers identifiers) {
    public SqlNames(Dialect dialect) {
        this(dialect.identifiers());
    }

    public String table(TypeModel type) {
        return table(type.table(), type.qualified());
    }

    String table(Table table, boolean qualified) {
        return (qualified ? identifiers.quote(table.schema()) + "." : "") + identifiers.quote(table.name());
    }

    /** The column's name alone, without its table. */
    public String column(Field field) {
        return identifiers.quote(field.column().name());
    }
}
