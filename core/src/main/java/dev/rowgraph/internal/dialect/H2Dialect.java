package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class H2Dialect extends StandardDialect {
    private static final int MAX_ARRAY = 65_536;

    private final H2Values values = new H2Values();

    @Override
    public Catalog catalog() {
        return new H2Catalog();
    }

    @Override
    public ValueMapping values() {
        return values;
    }

    @Override
    public SqlFailure explain(SQLException error) {
        return H2Errors.explain(SqlStates.telling(error));
    }

    @Override
    public int maxParameters() {
        return 100_000;
    }

    @Override
    public int maxKeys(int columns) {
        return MAX_ARRAY;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        sql.add("unnest(");
        for (int i = 0; i < keys.types().size(); i++) {
            SqlType type = keys.types().get(i);
            List<@Nullable Object> column = column(keys.rows(), i);
            sql.add(i > 0 ? ", cast(? as " : "cast(? as ")
                    .add(H2Values.holding(type, column))
                    .add(" array)");
            sql.parameter(type.array(""), column);
        }
        sql.add(") with ordinality ")
                .add(alias)
                .add("(")
                .add(keyColumns(keys.types().size()))
                .add(", n)");
    }

    @Override
    String asText(String expression, SqlType type) {
        String text = "cast(" + expression + " as character varying)";
        return type.is(SqlType.Trait.PADDED) ? "rtrim(" + text + ")" : text;
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        // Not lower(), which follows the JVM's locale.
        boolean text = type.name().equals(H2Values.VARCHAR);
        match(sql, text ? expression : asText(expression, type), ignoreCase ? "ilike" : "like", pattern);
    }

    @Override
    public Paging paging() {
        return Paging.ARRAY;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        // Repeatable read would take each table as it is when that table is first read.
        return ReadTransaction.begin(connection, Connection.TRANSACTION_SERIALIZABLE);
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        setLazy(connection, true);
        return () -> setLazy(connection, false);
    }

    private static void setLazy(Connection connection, boolean lazy) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET LAZY_QUERY_EXECUTION " + lazy);
        }
    }

    @Override
    public Returning returning() {
        return Returning.FINAL_TABLE;
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "select current value for " + sequence;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from SYSTEM_RANGE(1, ")
                .add(times)
                .add(")");
    }
}
