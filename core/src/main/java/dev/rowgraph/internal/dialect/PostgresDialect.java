package dev.rowgraph.internal.dialect;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class PostgresDialect extends StandardDialect {
    private final PostgresValues values = new PostgresValues();

    /** Whether the driver has a query described before it runs anything, which is too late to set the isolation. */
    private final boolean describesFirst;

    PostgresDialect(String url) {
        describesFirst = url.contains("prepareThreshold=-");
    }

    @Override
    public Catalog catalog() {
        return new PostgresCatalog();
    }

    @Override
    public ValueMapping values() {
        return values;
    }

    @Override
    public SqlFailure explain(SQLException error) {
        return PostgresErrors.explain(SqlStates.telling(error));
    }

    @Override
    public int maxParameters() {
        return 65_535;
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return 1_000_000;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        if (keys.types().stream().noneMatch(PostgresDialect::travelsAsText)) {
            unnest(sql, alias, keys.types(), keys.rows());
        } else {
            sql.add("(select ")
                    .add(String.join(", ", elements(keys.types(), true)))
                    .add(", n from ");
            unnest(sql, "u", keys.types(), keys.rows());
            sql.add(") ").add(alias);
        }
    }

    @Override
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        SqlType first = keys.types().get(0);
        sql.add(row(comparables(expressions, keys.types())));
        if (expressions.size() == 1 && !travelsAsText(first)) {
            array(sql.add(" = any("), first, column(keys.rows(), 0));
        } else {
            List<String> elements = comparables(elements(keys.types(), false), keys.types());
            sql.add(" in (select ").add(String.join(", ", elements)).add(" from ");
            unnest(sql, "u", keys.types(), keys.rows());
        }
        sql.add(")");
    }

    @Override
    public boolean insertsFromArrays() {
        return true;
    }

    @Override
    public void arraySource(Sql sql, List<SqlType> types, List<@Nullable Object[]> rows) {
        sql.add("select ").add(String.join(", ", elements(types, false))).add(" from ");
        unnest(sql, "u", types, rows);
        sql.add(" order by n");
    }

    /** An array of arrays would be flattened, and a type of the user's may have no array type, or be a row. */
    private static boolean travelsAsText(SqlType type) {
        return type.valueType() == ValueType.ARRAY || type.is(SqlType.Trait.OPAQUE) || type.is(SqlType.Trait.UNORDERED);
    }

    private static List<String> elements(List<SqlType> types, boolean named) {
        List<String> elements = new ArrayList<>();
        for (SqlType type : types) {
            String name = "k" + (elements.size() + 1);
            String cast = travelsAsText(type) ? name + "::" + PostgresValues.name(type) : name;
            elements.add(named ? cast + " as " + name : cast);
        }
        return elements;
    }

    private static void unnest(Sql sql, String alias, List<SqlType> types, List<? extends @Nullable Object[]> rows) {
        sql.add("unnest(");
        for (int i = 0; i < types.size(); i++) {
            array(sql.add(i > 0 ? ", " : ""), types.get(i), column(rows, i));
        }
        sql.add(") with ordinality ")
                .add(alias)
                .add("(")
                .add(keyColumns(types.size()))
                .add(", n)");
    }

    private static void array(Sql sql, SqlType type, List<@Nullable Object> elements) {
        if (travelsAsText(type)) {
            elements.replaceAll(element -> element == null ? null : PostgresLiterals.of(type, element));
            sql.value(SqlType.of(ValueType.TEXT).array("text[]"), elements);
        } else {
            sql.value(type.array(""), elements);
        }
    }

    @Override
    String asText(String expression, SqlType type) {
        return "cast(" + expression + " as text)";
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        boolean text = PostgresValues.isVarying(type);
        match(sql, text ? expression : asText(expression, type), ignoreCase ? "ilike" : "like", pattern);
    }

    @Override
    public boolean prefersKeyLists() {
        return true;
    }

    @Override
    public boolean comparesRows() {
        return true;
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        return super.orderTerm(expression, type, descending, false);
    }

    @Override
    public Paging paging() {
        return Paging.LATERAL;
    }

    @Override
    public String forUpdate(String alias, boolean exclusive) {
        return (exclusive ? " for update of " : " for no key update of ") + alias;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        if (describesFirst) {
            return ReadTransaction.begin(connection, Connection.TRANSACTION_REPEATABLE_READ);
        }
        return ReadTransaction.begin(connection, "set transaction isolation level repeatable read read only; ");
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        // The driver uses a cursor only inside a transaction.
        return connection.getAutoCommit() ? ReadTransaction.begin(connection, "")::end : () -> {};
    }

    @Override
    public Returning returning() {
        return Returning.CLAUSE;
    }

    @Override
    public String nextValue(String sequence) {
        return "nextval(" + literal(sequence) + ")";
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "select currval(" + literal(sequence) + ")";
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from generate_series(1, ")
                .value(SqlType.of(ValueType.INTEGER), times)
                .add(")");
    }
}
