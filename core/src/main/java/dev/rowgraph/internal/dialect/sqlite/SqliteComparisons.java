package dev.rowgraph.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.UntypedValues;
import java.util.stream.Stream;

final class SqliteComparisons extends Comparisons {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    /** A number and its text are shown alike, so they must compare alike. {@link SqliteValues} has the same rule in Java. */
    private static final String TEXT_AS_NUMBER = "case when typeof(@) <> 'text' then @"
            + " when cast(cast(@ as integer) as text) = @ then cast(@ as integer)"
            + " when @ glob '*.*' and @ not glob '*[^0-9.E-]*' and (@ glob '*E*' or @ not glob '*[0-9]0') and json_valid(@)"
            + " then cast(@ as real) else @ end";

    SqliteComparisons(ValueMapping values) {
        super(values);
    }

    @Override
    public void operand(Sql sql, SqlType type, Object value) {
        sql.value(type.is(SqlType.Trait.UNTYPED) ? TEXT : type, SqliteValues.forComparison(type, value));
    }

    /** A bound of a range is a number in any spelling, so that {@code > 1.50} means what it says. */
    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        boolean range = !operator.equals("=") && !operator.equals("<>");
        Number bound = range && type.is(SqlType.Trait.UNTYPED) && value instanceof String text
                ? UntypedValues.number(text)
                : null;
        super.compare(sql, expression, type, operator, bound != null ? bound : value);
    }

    /** Dates and times are text in any of several spellings, so they are compared in the one that Rowgraph writes. */
    @Override
    public String comparable(String expression, SqlType type) {
        String template = switch (type.valueType()) {
            case DATE -> "coalesce(date(case typeof(@) when 'text' then @ end), @)";
            case TIME -> respelled("%H:%M:%f", 9);
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> respelled("%Y-%m-%d %H:%M:%f", 20);
            case JSON -> "cast(@ as text)";
            default -> type.is(SqlType.Trait.UNTYPED) ? TEXT_AS_NUMBER : "@";
        };
        return template.replace("@", expression);
    }

    /** Normalises a time. {@code strftime} keeps only three decimals, so text that ends in a fraction at {@code point} skips it. */
    private static String respelled(String format, int point) {
        String fraction = "substr(@, " + point + ", 1) = '.' and substr(@, " + (point + 1) + ") not glob '*[^0-9]*'";
        return "coalesce(rtrim(rtrim(case when typeof(@) <> 'text' then null when " + fraction
                + " then replace(@, 'T', ' ') else strftime('" + format + "', @) end, '0'), '.'), @)";
    }

    @Override
    protected String asText(String expression, SqlType type) {
        if (type.valueType() == ValueType.BINARY) {
            return "cast(" + expression + " as text)";
        }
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
}
