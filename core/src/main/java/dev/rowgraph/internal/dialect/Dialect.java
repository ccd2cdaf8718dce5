package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One database's capabilities and SQL fragments. Expressions arrive quoted and qualified. */
public interface Dialect {
    /** How each parent's collection is paged in one statement. */
    enum Paging {
        /** {@code keys cross join lateral (select … limit n)}. */
        LATERAL,
        /** {@code array(select row(…) … limit n)} for each key; it falls back to {@link #ROW_NUMBER} for large pages. */
        ARRAY,
        /** {@code row_number() over (partition by …)}; {@link #UNION_ALL} for as many indexed parents as fit in one statement. */
        ROW_NUMBER,
        /** One {@code select … limit n} for each parent, joined by {@code union all}. */
        UNION_ALL
    }

    /** How an insert gives its rows back. */
    enum Returning {
        /** {@code insert … returning …}. */
        CLAUSE,
        /** {@code select … from final table (insert …)}. */
        FINAL_TABLE,
        /** JDBC's generated keys, also for several rows if the database numbers them all. */
        CONSECUTIVE_KEYS,
        /** JDBC's generated keys, one row at a time. */
        GENERATED_KEYS
    }

    Catalog catalog();

    ValueMapping values();

    SqlFailure explain(SQLException error);

    default Sql sql() {
        return new Sql(values()::placeholder);
    }

    String quote(String identifier);

    int maxParameters();

    /** The most bytes in a statement with its values. */
    long maxStatementBytes();

    /** How many of these keys fit in one {@link #keyTable} or {@link #in}. */
    int maxKeys(List<? extends @Nullable Object[]> keys);

    /**
     * Writes a table of the keys for a from clause, with its alias. Its columns are {@code k1}, {@code k2}, … and
     * {@code n}, the key's position from 1; none is quoted. There is at least one key.
     */
    void keyTable(Sql sql, String alias, Keys keys);

    /** Writes a predicate that the expressions equal one of the keys, of which there is at least one and no most. */
    void in(Sql sql, List<String> expressions, Keys keys);

    /** The expression as something that the database can compare and sort: itself, or its text. */
    String comparable(String expression, SqlType type);

    /** The operator, between spaces, that matches a {@link #comparable} column with one of a {@link #keyTable}. */
    String equality(SqlType type);

    /** Writes {@code expression operator value}. Its order is that of {@link #orderTerm}. */
    void compare(Sql sql, String expression, SqlType type, String operator, Object value);

    /** Writes a pattern match on the expression's text, which regards case unless told otherwise. */
    void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase);

    /** Whether {@code (a, b) > (?, ?)} works, and uses an index. */
    boolean comparesRows();

    /** Whether {@link #in} finds rows faster than a join with a {@link #keyTable} does. */
    boolean prefersKeyLists();

    /** A sort term with null last when ascending, and first when descending. */
    String orderTerm(String expression, SqlType type, boolean descending, boolean nullable);

    /** Writes the clause, with a leading space, that follows the order; nothing for no offset and a null limit. */
    void page(Sql sql, long offset, @Nullable Long limit);

    Paging paging();

    /**
     * A literal that no value of the type is below, where the database takes an index that continues with the sort only if
     * the sort's column has a bound; otherwise null.
     */
    default @Nullable String lowest(SqlType type) {
        return null;
    }

    /**
     * The clause, with a leading space, that locks the rows of this alias, which may be joined to a key table.
     *
     * @param exclusive false where the rows' keys stay as they are, so that new references to them need not wait
     */
    String forUpdate(String alias, boolean exclusive);

    /** Whether a row that a write has read {@linkplain #forUpdate for update} stays as it is until that write ends. */
    default boolean holdsReadRows() {
        return true;
    }

    /** Begins a snapshot on a connection that is in no transaction. */
    Snapshot snapshot(Connection connection) throws SQLException;

    /**
     * Makes the statement, which has not run yet, deliver its rows a few at a time.
     *
     * @return what undoes any change to the connection
     */
    AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException;

    /** Whether another statement, while rows are streamed, fails or makes the driver fetch them all. */
    boolean streamBlocksConnection();

    /**
     * Readies a transaction that Rowgraph has just begun in order to write.
     *
     * @return what undoes any change to the connection, once the transaction has ended; null if there was none
     */
    @Nullable
    AutoCloseable beginWriting(Connection connection) throws SQLException;

    /** Whether the driver ends a query at its timeout. */
    boolean enforcesTimeouts();

    /** Whether an error tells which foreign key was broken. */
    boolean namesForeignKeys();

    Returning returning();

    /** Whether a multi-row insert may say {@code default} for a value. */
    boolean defaultInValues();

    /** Whether {@link #arraySource} works. */
    boolean insertsFromArrays();

    /** Writes a select that gives these rows in order, with one array parameter for each column. Values may be null. */
    void arraySource(Sql sql, List<SqlType> types, List<@Nullable Object[]> rows);

    /** What follows the table's name to insert one row of defaults, with a leading space. */
    String defaultValues();

    /** What follows the column list to allow a value for an always-generated identity, with a leading space. */
    String overridingIdentity();

    /** The value in {@code set column = …} that gives the column its default. */
    String defaultOf(TableColumn column);

    /** The expression for the next value of a sequence that is named as SQL would name it; null without sequences. */
    @Nullable
    String nextValue(String sequence);

    /** A query for the value that this connection last took from the sequence; null without sequences. */
    @Nullable
    String currentValueQuery(String sequence);

    /** A query that evaluates the expression this many times, one row each. */
    Sql repeat(String expression, int times);

    /** The statement that defers an {@code ON_REQUEST} foreign key of this table, or has it checked at once again. */
    String setDeferred(Table table, ForeignKey key, boolean deferred);
}
