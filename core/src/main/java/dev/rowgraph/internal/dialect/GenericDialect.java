package dev.rowgraph.internal.dialect;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The least that a database with standard SQL can be expected to do. */
final class GenericDialect extends StandardDialect {
    /** A longer list of {@code values} or chain of {@code or} exhausts some parsers. */
    private static final int MAX_TERMS = 100;

    private final GenericValues values = new GenericValues();
    private final String quote;
    private final int snapshotIsolation;

    GenericDialect(DatabaseMetaData database) throws SQLException {
        quote = database.getIdentifierQuoteString().strip();
        snapshotIsolation = database.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE)
                ? Connection.TRANSACTION_SERIALIZABLE
                : database.getDefaultTransactionIsolation();
    }

    @Override
    public Catalog catalog() {
        return new JdbcCatalog();
    }

    @Override
    public ValueMapping values() {
        return values;
    }

    @Override
    public SqlFailure explain(SQLException error) {
        return GenericErrors.explain(SqlStates.telling(error));
    }

    @Override
    public String quote(String identifier) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }

    @Override
    public int maxParameters() {
        return 2_000;
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return MAX_TERMS;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        List<String> casts = IntStream.range(0, keys.types().size())
                .mapToObj(
                        i -> "cast(? as " + GenericValues.holding(keys.types().get(i), column(keys.rows(), i)) + "), ")
                .toList();
        sql.add("(values ");
        int position = 0;
        for (Object[] key : keys.rows()) {
            sql.add(position > 0 ? ", (" : "(");
            for (int i = 0; i < key.length; i++) {
                sql.add(casts.get(i)).parameter(keys.types().get(i), key[i]);
            }
            sql.add(++position).add(")");
        }
        sql.add(") ").add(alias).add("(").add(keyColumns(casts.size())).add(", n)");
    }

    @Override
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (expressions.size() == 1) {
            super.inSeveral(sql, expressions, keys);
        } else if (keys.rows().size() <= MAX_TERMS) {
            inHalves(sql, expressions, keys);
        } else {
            // Derby compiles a condition to one Java method, whose size is limited, and a subquery to another.
            sql.add("(").each(keys.split(MAX_TERMS), " or ", part -> {
                in(sql.add("exists (select 1 from (values (0)) once(n) where "), expressions, part);
                sql.add(")");
            });
            sql.add(")");
        }
    }

    @Override
    void operand(Sql sql, SqlType type, Object value) {
        // A bare parameter takes the column's type, which would round or cut the value.
        if (value instanceof BigDecimal || value instanceof String || value instanceof byte[]) {
            sql.add("cast(? as " + GenericValues.holding(type, List.of(value)) + ")")
                    .parameter(type, value);
        } else {
            sql.value(type, value);
        }
    }

    @Override
    public String comparable(String expression, SqlType type) {
        return type.valueType() == ValueType.BINARY ? expression : super.comparable(expression, type);
    }

    @Override
    String asText(String expression, SqlType type) {
        if (type.valueType() == ValueType.TEXT && !type.is(SqlType.Trait.PADDED)) {
            return "cast(" + expression + " as varchar(" + GenericValues.LONGEST_VARCHAR + "))";
        }
        return "trim(trailing from cast(" + expression + " as char(254)))";
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        String text = type.isPlainText() && !type.is(SqlType.Trait.PADDED) ? expression : asText(expression, type);
        String fold = ignoreCase ? "lower(@)" : "@";
        String parameter = "cast(? as varchar(" + GenericValues.LONGEST_VARCHAR + "))";
        sql.add(fold.replace("@", text) + " like " + fold.replace("@", parameter) + " escape '!'");
        sql.parameter(SqlType.of(ValueType.TEXT), pattern.forLike());
    }

    @Override
    public Paging paging() {
        return Paging.UNION_ALL;
    }

    /** The standard allows the clause only on a cursor over one table, and promises no lock for it. */
    @Override
    public String forUpdate(String alias, boolean exclusive) {
        return "";
    }

    @Override
    public boolean holdsReadRows() {
        return false;
    }

    /** Without locks, only the isolation keeps a row as it was read until it is written. */
    @Override
    public AutoCloseable beginWriting(Connection connection) throws SQLException {
        int former = connection.getTransactionIsolation();
        connection.setTransactionIsolation(snapshotIsolation);
        return () -> connection.setTransactionIsolation(former);
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        // The standard cannot fetch no rows.
        boolean none = limit != null && limit == 0;
        super.page(
                sql,
                none ? Integer.MAX_VALUE : Math.min(offset, Integer.MAX_VALUE),
                (none || (limit != null && limit > Integer.MAX_VALUE)) ? null : limit);
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, snapshotIsolation);
    }

    @Override
    public Returning returning() {
        return Returning.GENERATED_KEYS;
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "values (current value for " + sequence + ")";
    }

    @Override
    public Sql repeat(String expression, int times) {
        // Sums of digits, since one long list would be too deep.
        String digits = "(values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9))";
        StringJoiner tables = new StringJoiner(", ");
        StringJoiner number = new StringJoiner(" + ");
        for (long weight = 1; weight == 1 || weight < times; weight *= 10) {
            tables.add(digits + " d" + weight + "(d)");
            number.add(weight + " * d" + weight + ".d");
        }
        return sql().add("select " + expression + " from " + tables + " where " + number + " < ")
                .add(times);
    }
}
