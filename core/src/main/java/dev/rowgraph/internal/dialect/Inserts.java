package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forms of an insert, and of column defaults. */
public abstract class Inserts {

    public abstract Returning returning();

    /** The distance between {@linkplain Returning#CONSECUTIVE_KEYS consecutive keys}. */
    public long keyStep() {
        return 1;
    }

    /** Whether 0 in an identity column asks for a generated value, unless {@link #storeZeroKeys} is on. */
    public boolean generatesKeyForZero() {
        return false;
    }

    /** Has the connection store such a 0 as it is, or go back to what it did before. */
    public void storeZeroKeys(Connection connection, boolean store) throws SQLException {}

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
