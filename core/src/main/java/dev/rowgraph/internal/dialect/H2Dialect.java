package dev.rowgraph.internal.dialect;

import dev.rowgraph.domain.ValueType;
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

    /** H2 searches a list again for each row, but hashes a subquery. */
    private static final int LONGEST_LIST = 200;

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
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return MAX_ARRAY;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        sql.add("unnest(");
        for (int i = 0; i < keys.types().size(); i++) {
            array(sql.add(i > 0 ? ", " : ""), keys, i);
        }
        sql.add(") with ordinality ")
                .add(alias)
                .add("(")
                .add(keyColumns(keys.types().size()))
                .add(", n)");
    }

    private static void array(Sql sql, Keys keys, int index) {
        SqlType type = keys.types().get(index);
        List<@Nullable Object> column = column(keys.rows(), index);
        sql.add("cast(? as " + H2Values.holding(type, column) + " array)").parameter(type.array(""), column);
    }

    @Override
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        // Not a union of arrays, which H2 would compute again for each row.
        if (keys.rows().size() > MAX_ARRAY
                || keys.types().stream().anyMatch(type -> type.valueType() == ValueType.ARRAY)
                || (keys.rows().size() > LONGEST_LIST
                        && keys.types().stream().anyMatch(H2Dialect::isConvertedFromText))) {
            inHalves(sql, expressions, keys);
        } else if (keys.rows().size() <= LONGEST_LIST) {
            super.inSeveral(sql, expressions, keys);
        } else {
            selectKeys(sql.add(row(comparables(expressions, keys.types()))).add(" in ("), keys);
            sql.add(")");
        }
    }

    /** H2 converts each value of a list to the column's type, but not the rows of a subquery. */
    private static boolean isConvertedFromText(SqlType type) {
        return type.valueType() == ValueType.ENUM
                || (type.is(SqlType.Trait.OPAQUE) && !type.is(SqlType.Trait.UNORDERED));
    }

    @Override
    public String equality(SqlType type) {
        // Otherwise an array that holds null would equal nothing.
        return type.valueType() == ValueType.ARRAY ? " is not distinct from " : super.equality(type);
    }

    /** Not unnest, whose result H2 never keeps; and each array in a subquery, so that it is cast only once. */
    private void selectKeys(Sql sql, Keys keys) {
        for (int i = 0; i < keys.types().size(); i++) {
            boolean text = keys.types().get(i).is(SqlType.Trait.UNORDERED);
            array(sql.add(i > 0 ? ", " : "select ").add(text ? "cast(" : "").add("array_get((select "), keys, i);
            sql.add(" from SYSTEM_RANGE(1, 1)), r.i)").add(text ? " as character varying)" : "");
        }
        sql.add(" from SYSTEM_RANGE(1, ").add(keys.rows().size()).add(") r(i)");
    }

    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        if (type.valueType() == ValueType.ARRAY && (operator.equals("=") || operator.equals("<>"))) {
            // Otherwise an array that holds null would equal nothing.
            sql.add("case when " + expression + " is distinct from null then ");
            super.compare(
                    sql, expression, type, operator.equals("=") ? "is not distinct from" : "is distinct from", value);
            sql.add(" end");
        } else {
            super.compare(sql, expression, type, operator, value);
        }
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
    public @Nullable String lowest(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER -> String.valueOf(type.min() != null ? type.min().intValue() : Integer.MIN_VALUE);
            case LONG -> String.valueOf(Long.MIN_VALUE);
            case DATE -> "date '-1000000000-01-01'";
            case TIMESTAMP -> "timestamp '-1000000000-01-01 00:00:00'";
            case TIMESTAMP_WITH_ZONE -> "timestamp with time zone '-1000000000-01-01 00:00:00+18:00'";
            default -> null;
        };
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        // Repeatable read would take each table as it is when that table is first read.
        ReadTransaction transaction = ReadTransaction.begin(connection, Connection.TRANSACTION_SERIALIZABLE);
        // A rollback would empty the session's cache of parsed statements.
        return transaction.endingByCommit();
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        execute(connection, "SET LAZY_QUERY_EXECUTION TRUE");
        return () -> execute(connection, "SET LAZY_QUERY_EXECUTION FALSE");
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
