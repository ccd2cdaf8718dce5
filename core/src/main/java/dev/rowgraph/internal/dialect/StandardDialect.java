package dev.rowgraph.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Standard SQL, from which each database's dialect departs where it must or where it gains. */
public abstract class StandardDialect implements Dialect {
    @Override
    public String quote(String identifier) {
        return doubleQuoted(identifier);
    }

    static String doubleQuoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    @Override
    public long maxStatementBytes() {
        return 256L << 20;
    }

    /** The clause of those that have no {@code fetch first}, and no offset without a limit. */
    static void limitAndOffset(Sql sql, long offset, @Nullable Long limit) {
        if (limit != null || offset > 0) {
            sql.add(" limit ").add(limit == null ? Long.MAX_VALUE - offset : limit);
        }
        if (offset > 0) {
            sql.add(" offset ").add(offset);
        }
    }

    /** {@code k1, k2, …}. */
    static String keyColumns(int count) {
        return count == 1
                ? "k1"
                : IntStream.rangeClosed(1, count).mapToObj(i -> "k" + i).collect(joining(", "));
    }

    /** One expression as it is, and several as a row. */
    static String row(List<String> expressions) {
        return expressions.size() == 1 ? expressions.get(0) : "(" + String.join(", ", expressions) + ")";
    }

    static List<@Nullable Object> column(List<? extends @Nullable Object[]> rows, int index) {
        List<@Nullable Object> values = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            values.add(row[index]);
        }
        return values;
    }

    final List<String> comparables(List<String> expressions, List<SqlType> types) {
        return IntStream.range(0, expressions.size())
                .mapToObj(i -> comparable(expressions.get(i), types.get(i)))
                .toList();
    }

    @Override
    public void in(Sql sql, List<String> expressions, Keys keys) {
        if (keys.rows().size() > 1) {
            inSeveral(sql, expressions, keys);
        } else {
            equalsKey(sql, expressions, keys.types(), keys.rows().get(0));
        }
    }

    final void equalsKey(Sql sql, List<String> expressions, List<SqlType> types, Object[] key) {
        sql.add(key.length > 1 ? "(" : "");
        for (int i = 0; i < key.length; i++) {
            compare(sql.add(i > 0 ? " and " : ""), expressions.get(i), types.get(i), "=", key[i]);
        }
        sql.add(key.length > 1 ? ")" : "");
    }

    /** As {@link #in}, for two keys or more. */
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        sql.add(row(comparables(expressions, keys.types()))).add(" in (");
        sql.each(keys.rows(), ", ", key -> {
            sql.add(key.length > 1 ? "(" : "");
            for (int i = 0; i < key.length; i++) {
                operand(sql.add(i > 0 ? ", " : ""), keys.types().get(i), key[i]);
            }
            sql.add(key.length > 1 ? ")" : "");
        });
        sql.add(")");
    }

    /** Alternatives, nested by halves so that the depth of the expression grows slowly. */
    final void inHalves(Sql sql, List<String> expressions, Keys keys) {
        sql.add("(").each(keys.split((keys.rows().size() + 1) / 2), " or ", half -> in(sql, expressions, half));
        sql.add(")");
    }

    /** Writes a value that is compared with a {@link #comparable} expression. */
    void operand(Sql sql, SqlType type, Object value) {
        sql.add(comparable(values().placeholder(type), type)).parameter(type, value);
    }

    @Override
    public String comparable(String expression, SqlType type) {
        return type.is(SqlType.Trait.UNORDERED) ? asText(expression, type) : expression;
    }

    @Override
    public String equality(SqlType type) {
        return " = ";
    }

    /** The value's text, without padding. */
    abstract String asText(String expression, SqlType type);

    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        operand(sql.add(comparable(expression, type)).add(" ").add(operator).add(" "), type, value);
    }

    /** Writes {@code text operator ? escape '!'}. */
    static void match(Sql sql, String text, String operator, LikePattern pattern) {
        sql.add(text).add(" ").add(operator).add(" ");
        sql.value(SqlType.of(ValueType.TEXT), pattern.forLike()).add(" escape '!'");
    }

    @Override
    public boolean prefersKeyLists() {
        return false;
    }

    @Override
    public boolean comparesRows() {
        return false;
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        String nulls = descending ? " nulls first" : " nulls last";
        return comparable(expression, type) + (descending ? " desc" : "") + (nullable ? nulls : "");
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        if (offset > 0) {
            sql.add(" offset ").add(offset).add(" rows");
        }
        if (limit != null) {
            sql.add(" fetch first ").add(limit).add(" rows only");
        }
    }

    @Override
    public String forUpdate(String alias, boolean exclusive) {
        return " for update";
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        return () -> {};
    }

    @Override
    public boolean streamBlocksConnection() {
        return false;
    }

    @Override
    public @Nullable AutoCloseable beginWriting(Connection connection) throws SQLException {
        return null;
    }

    @Override
    public boolean enforcesTimeouts() {
        return true;
    }

    @Override
    public boolean namesForeignKeys() {
        return true;
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    @Override
    public boolean defaultInValues() {
        return true;
    }

    @Override
    public boolean insertsFromArrays() {
        return false;
    }

    @Override
    public void arraySource(Sql sql, List<SqlType> types, List<@Nullable Object[]> rows) {
        throw new UnsupportedOperationException("This database does not insert from arrays");
    }

    @Override
    public String defaultValues() {
        return " default values";
    }

    @Override
    public String overridingIdentity() {
        return " overriding system value";
    }

    @Override
    public String defaultOf(TableColumn column) {
        return "default";
    }

    @Override
    public @Nullable String nextValue(String sequence) {
        return "next value for " + sequence;
    }

    @Override
    public String setDeferred(Table table, ForeignKey key, boolean deferred) {
        String schema = table.schema().isEmpty() ? "" : quote(table.schema()) + ".";
        return "set constraints " + schema + quote(key.name()) + (deferred ? " deferred" : " immediate");
    }
}
