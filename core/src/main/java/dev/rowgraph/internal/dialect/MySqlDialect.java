package dev.rowgraph.internal.dialect;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MySQL from 8.0 and MariaDB from 10.6, which both have {@code json_table} and window functions. */
final class MySqlDialect extends StandardDialect {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);
    private static final Set<ValueType> DATES =
            Set.of(ValueType.DATE, ValueType.TIMESTAMP, ValueType.TIMESTAMP_WITH_ZONE);
    private static final int BYTES_OF_A_SMALL_VALUE = 72;

    private final MySqlValues values = new MySqlValues();
    private final boolean mariaDb;
    private final boolean mySqlDriver;
    private final long maxPacket;

    /** @param mariaDb whether to use what only MariaDB has */
    MySqlDialect(Connection connection, boolean mariaDb) throws SQLException {
        this.mariaDb = mariaDb;
        mySqlDriver = connection.getMetaData().getDriverName().startsWith("MySQL");
        maxPacket = Long.parseLong(new CatalogReading(connection)
                .strings("select @@max_allowed_packet")
                .get(0));
    }

    @Override
    public Catalog catalog() {
        return new MySqlCatalog(maxPacket);
    }

    @Override
    public ValueMapping values() {
        return values;
    }

    @Override
    public SqlFailure explain(SQLException error) {
        return MySqlErrors.explain(SqlStates.telling(error));
    }

    @Override
    public String quote(String identifier) {
        return '`' + identifier.replace("`", "``") + '`';
    }

    @Override
    public int maxParameters() {
        return 65_535;
    }

    @Override
    public long maxStatementBytes() {
        return maxPacket;
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        long widest = keys.stream().mapToLong(MySqlDialect::mostBytes).max().orElse(1);
        // A quarter is left for the rest of the statement.
        return (int) Math.max(1, maxPacket * 3 / 4 / widest);
    }

    /** A quotation mark takes four bytes, once both JSON and SQL have escaped it. */
    private static long mostBytes(@Nullable Object[] key) {
        long bytes = 0;
        for (Object part : key) {
            bytes += BYTES_OF_A_SMALL_VALUE
                    + (part instanceof String text
                            ? 4L * text.length()
                            : part instanceof byte[] binary ? 2L * binary.length : 0);
        }
        return bytes;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        StringJoiner selected = new StringJoiner(", ");
        StringJoiner columns = new StringJoiner(", ");
        for (int i = 0; i < keys.types().size(); i++) {
            SqlType type = keys.types().get(i);
            String name = "k" + (i + 1);
            // MySQL's json_table would make null of an impossible date, but its digits compare as a date does.
            boolean asDigits = type.valueType() == ValueType.DATE && holdsImpossibleDate(keys, i);
            String value =
                    asDigits ? "cast(replace(" + name + ", '-', '') as unsigned)" : MySqlValues.unpacked(name, type);
            selected.add(value + " as " + name);
            columns.add(name + " " + MySqlValues.packed(asDigits ? TEXT : type) + " path '$[" + i + "]'");
        }
        sql.add("(select " + selected + ", n from json_table(" + MySqlValues.TEXT_PARAMETER)
                .parameter(TEXT, JsonKeys.of(keys, MySqlValues::forDriver));
        sql.add(", '$[*]' columns (n for ordinality, " + columns + ")) j) ").add(alias);
    }

    @Override
    String asText(String expression, SqlType type) {
        return "convert(" + expression + " using utf8mb4) collate utf8mb4_bin";
    }

    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        boolean ordering = !operator.equals("=") && !operator.equals("<>");
        if (isImpossibleDate(type, value)) {
            sql.add("cast(" + expression + " as char) " + operator + " ").value(TEXT, value);
        } else if (ordering && type.name().equals("enum")) {
            // An enum sorts by position, but would compare as text.
            sql.add(expression + " + 0 " + operator + " ");
            sql.value(SqlType.of(ValueType.INTEGER), type.labels().indexOf(value.toString()) + 1);
        } else {
            super.compare(sql, expression, type, operator, value);
        }
    }

    /** In its strict mode, MySQL keeps a date such as 0000-00-00 but refuses to compare a column with one. */
    private static boolean isImpossibleDate(SqlType type, @Nullable Object value) {
        return value instanceof Misfit && DATES.contains(type.valueType());
    }

    private static boolean holdsImpossibleDate(Keys keys, int column) {
        return keys.rows().stream()
                .anyMatch(key -> isImpossibleDate(keys.types().get(column), key[column]));
    }

    @Override
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (IntStream.range(0, expressions.size()).anyMatch(column -> holdsImpossibleDate(keys, column))) {
            inHalves(sql, expressions, keys);
        } else {
            super.inSeveral(sql, expressions, keys);
        }
    }

    @Override
    void operand(Sql sql, SqlType type, Object value) {
        // Converting a zero timestamp would make it null.
        super.operand(sql, value instanceof Misfit ? TEXT : type, value);
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        // Most collations ignore accents as well as case, so the binary one decides.
        String text = asText(expression, type);
        if (ignoreCase) {
            sql.add("lower(" + text + ") like lower(" + MySqlValues.TEXT_PARAMETER)
                    .parameter(TEXT, pattern.forLike())
                    .add(") escape '!'");
        } else if (type.collation().startsWith("utf8mb4")) {
            // Only the first of the two can use an index.
            match(sql.add("("), expression, "like", pattern);
            match(sql.add(" and "), text, "like", pattern);
            sql.add(")");
        } else {
            match(sql, text, "like", pattern);
        }
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        String nulls = nullable ? "(" + expression + ") is null" + (descending ? " desc, " : ", ") : "";
        return nulls + super.orderTerm(expression, type, descending, false);
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        limitAndOffset(sql, offset, limit);
    }

    @Override
    public Paging paging() {
        return Paging.ROW_NUMBER;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, Connection.TRANSACTION_REPEATABLE_READ);
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        return super.streamRows(connection, statement, mySqlDriver ? Integer.MIN_VALUE : fetchSize);
    }

    @Override
    public boolean streamBlocksConnection() {
        return true;
    }

    @Override
    public Returning returning() {
        return mariaDb ? Returning.CLAUSE : Returning.CONSECUTIVE_KEYS;
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    @Override
    public @Nullable String nextValue(String sequence) {
        return mariaDb ? super.nextValue(sequence) : null;
    }

    @Override
    public @Nullable String currentValueQuery(String sequence) {
        return mariaDb ? "select previous value for " + sequence : null;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from json_table(")
                .value(TEXT, Arrays.toString(new int[times]))
                .add(", '$[*]' columns (n for ordinality)) j");
    }
}
