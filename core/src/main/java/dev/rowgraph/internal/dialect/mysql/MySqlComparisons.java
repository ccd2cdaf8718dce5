package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

final class MySqlComparisons extends Comparisons {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    private static final Set<ValueType> DATES =
            Set.of(ValueType.DATE, ValueType.TIMESTAMP, ValueType.TIMESTAMP_WITH_ZONE);

    MySqlComparisons(ValueMapping values) {
        super(values);
    }

    @Override
    protected String asText(String expression, SqlType type) {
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
    static boolean isImpossibleDate(SqlType type, @Nullable Object value) {
        return value instanceof BadValue && DATES.contains(type.valueType());
    }

    @Override
    public void operand(Sql sql, SqlType type, Object value) {
        // Converting a zero timestamp would make it null.
        super.operand(sql, value instanceof BadValue ? TEXT : type, value);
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
            // The match in the column's collation can use an index, and the binary one makes it exact.
            match(sql.add("("), expression, "like", pattern);
            match(sql.add(" and "), text, "like", pattern);
            sql.add(")");
        } else {
            match(sql, text, "like", pattern);
        }
    }
}
