package dev.rowgraph.internal.dialect;

import static java.util.Objects.requireNonNullElse;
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
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class SqliteDialect extends StandardDialect {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    /** More keys than this travel as JSON. */
    private static final int LISTED_KEYS = 100;

    private static final Pattern WITHOUT_FOREIGN_KEYS = Pattern.compile("(?i)[?&]foreign_keys=(?:false|off|no|0)\\b");

    private final SqliteValues values = new SqliteValues();
    private final boolean checksForeignKeys;

    SqliteDialect(String url) {
        checksForeignKeys = !WITHOUT_FOREIGN_KEYS.matcher(url).find();
    }

    @Override
    public Catalog catalog() {
        return new SqliteCatalog();
    }

    @Override
    public ValueMapping values() {
        return values;
    }

    @Override
    public SqlFailure explain(SQLException error) {
        return SqliteErrors.explain(SqlStates.telling(error));
    }

    @Override
    public int maxParameters() {
        return 32_766;
    }

    @Override
    public int maxKeys(List<? extends @Nullable Object[]> keys) {
        return 1_000_000;
    }

    @Override
    public void keyTable(Sql sql, String alias, Keys keys) {
        // SQLite builds an index, where the other table has none, only if it expects many keys. It expects 25 rows of
        // json_each, but of a recursive query as many as the limit allows.
        selectKeys(sql.add("(with recursive sized as ("), keys, ", key + 1 as n");
        sql.add(" union all select * from sized where 0) select * from sized limit ")
                .add(keys.rows().size())
                .add(") ")
                .add(alias);
    }

    @Override
    void inSeveral(Sql sql, List<String> expressions, Keys keys) {
        if (expressions.size() == 1 && keys.rows().size() <= LISTED_KEYS) {
            super.inSeveral(sql, expressions, keys);
        } else {
            selectKeys(sql.add(row(comparables(expressions, keys.types()))).add(" in ("), keys, "");
            sql.add(")");
        }
    }

    private static void selectKeys(Sql sql, Keys keys, String more) {
        StringJoiner columns = new StringJoiner(", ");
        for (int i = 0; i < keys.types().size(); i++) {
            String part = "json_extract(value, '$[" + i + "]')";
            boolean binary = keys.types().get(i).valueType() == ValueType.BINARY;
            columns.add((binary ? "unhex(" + part + ")" : part) + " as k" + (i + 1));
        }
        sql.add("select " + columns + more + " from json_each(");
        sql.value(TEXT, JsonKeys.of(keys, SqliteValues::forComparison)).add(")");
    }

    @Override
    void operand(Sql sql, SqlType type, Object value) {
        sql.value(type, SqliteValues.forComparison(type, value));
    }

    /** Dates and times are text in any of several spellings, so they are compared in the one that Rowgraph writes. */
    @Override
    public String comparable(String expression, SqlType type) {
        String template = switch (type.valueType()) {
            case DATE -> "coalesce(date(case typeof(@) when 'text' then @ end), @)";
            case TIME -> respelled("%H:%M:%f", 9);
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> respelled("%Y-%m-%d %H:%M:%f", 20);
            case JSON -> "cast(@ as text)";
            default ->
                type.is(SqlType.Trait.OPAQUE)
                        ? "case when cast(cast(@ as numeric) as text) = @ then cast(@ as numeric) else @ end"
                        : "@";
        };
        return template.replace("@", expression);
    }

    /** SQLite's functions keep three decimals, so a plain fraction at this position is taken as it is. */
    private static String respelled(String format, int point) {
        String fraction = "substr(@, " + point + ", 1) = '.' and substr(@, " + (point + 1) + ") not glob '*[^0-9]*'";
        return "coalesce(rtrim(rtrim(case when typeof(@) <> 'text' then null when " + fraction
                + " then replace(@, 'T', ' ') else strftime('" + format + "', @) end, '0'), '.'), @)";
    }

    @Override
    String asText(String expression, SqlType type) {
        return type.is(SqlType.Trait.PADDED) ? "rtrim(" + expression + ")" : expression;
    }

    /** {@code like} ignores the case of ASCII letters always, and of others never. */
    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        String glob = pattern.translate("*", "?", c -> {
            String cases = ignoreCase ? cases(c) : c.toString();
            return cases.length() > 1 || "*?[".contains(cases) ? "[" + cases + "]" : cases;
        });
        sql.add(asText(expression, type)).add(" glob ").value(TEXT, glob);
    }

    private static String cases(char c) {
        return Stream.of(c, Character.toLowerCase(c), Character.toUpperCase(c))
                .distinct()
                .map(String::valueOf)
                .collect(joining());
    }

    /**
     * Takes the write lock at once, since a transaction that has read cannot wait for it, and turns foreign keys on,
     * which cannot be done inside a transaction. The driver expects to be in one at all times.
     */
    @Override
    public @Nullable AutoCloseable beginWriting(Connection connection) throws SQLException {
        boolean enforced =
                new CatalogReading(connection).strings("pragma foreign_keys").contains("1");
        String restore = "pragma foreign_keys = " + enforced + "; begin";
        execute(connection, "commit; pragma foreign_keys = " + (enforced || checksForeignKeys));
        try {
            execute(connection, "begin immediate");
        } catch (SQLException busy) {
            execute(connection, restore);
            throw busy;
        }
        return enforced ? null : () -> execute(connection, "commit; " + restore);
    }

    @Override
    public boolean enforcesTimeouts() {
        return false;
    }

    @Override
    public boolean namesForeignKeys() {
        return false;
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
    public String forUpdate(String alias, boolean exclusive) {
        return "";
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, "");
    }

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

    @Override
    public @Nullable String nextValue(String sequence) {
        return null;
    }

    @Override
    public @Nullable String currentValueQuery(String sequence) {
        return null;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from json_each(")
                .value(TEXT, Arrays.toString(new int[times]))
                .add(")");
    }

    /** Turning the pragma off would forget the violations so far. It ends with the transaction, which checks them. */
    @Override
    public String setDeferred(Table table, ForeignKey key, boolean deferred) {
        return "pragma defer_foreign_keys = on";
    }
}
