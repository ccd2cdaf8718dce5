package dev.rowgraph.internal.dialect.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.schema.TableColumn;

final class SqliteInserts extends Inserts {
    @Override
    public Returning returning() {
        return Returning.CLAUSE;
    }

    @Override
    public boolean defaultInValues() {
        return false;
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    @Override
    public String defaultOf(TableColumn column) {
        return "(" + requireNonNullElse(column.defaultSql(), "null") + ")";
    }
}
