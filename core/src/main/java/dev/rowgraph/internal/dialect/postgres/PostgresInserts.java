package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class PostgresInserts extends Inserts {
    @Override
    public Returning returning() {
        return Returning.CLAUSE;
    }

    @Override
    public boolean insertsFromArrays() {
        return true;
    }

    @Override
    public void arraySource(Sql sql, List<SqlType> types, List<@Nullable Object[]> rows) {
        sql.add("select ")
                .add(String.join(", ", PostgresKeySets.elements(types, false)))
                .add(" from ");
        PostgresKeySets.unnest(sql, "u", types, rows);
        sql.add(" order by n");
    }

    /** A default may have another type than its column, as {@code now()} has for a date. */
    @Override
    public String defaultExpression(TableColumn column) {
        return "cast(" + super.defaultExpression(column) + " as " + PostgresValues.name(column.type()) + ")";
    }
}
