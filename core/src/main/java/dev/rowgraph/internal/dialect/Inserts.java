package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forms of an insert, and of column defaults. */
public abstract class Inserts {

    public abstract Returning returning();

    /** Whether a multi-row insert may say {@code default} for a value. */
    public boolean defaultInValues() {
        return true;
    }

    /** Whether {@link #arraySource} works. */
    public boolean insertsFromArrays() {
        return false;
    }

    /** Writes a select that gives these rows in order, with one array parameter for each column. Values may be null. */
    public void arraySource(Sql sql, List<SqlType> types, List<@Nullable Object[]> rows) {
        throw new UnsupportedOperationException("This database does not insert from arrays");
    }

    /** What follows the table's name to insert one row of defaults, with a leading space. */
    public String defaultValues() {
        return " default values";
    }

    /** What follows the column list to allow a value for an always-generated identity, with a leading space. */
    public String overridingIdentity() {
        return " overriding system value";
    }

    /** The value in {@code set column = …} that gives the column its default. */
    public String defaultOf(TableColumn column) {
        return "default";
    }

    /** An expression for a select list that gives what the column's default would. The column has one. */
    public String defaultExpression(TableColumn column) {
        return "(" + column.defaultSql() + ")";
    }
}
