package dev.rowgraph.internal.dialect.sqlite;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.dialect.support.ZoneOffsets;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Accents;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.List;

final class SqliteFunctions extends Functions {

    /** The digits after the point that are kept of a decimal whose column declares none. */
    private static final int DEFAULT_SCALE = 12;

    SqliteFunctions(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public String literal(SqlType type) {
        return "?";
    }

    @Override
    protected String exact(Argument number) {
        return number.sql();
    }

    @Override
    protected String floating(String number) {
        return "cast(" + number + " as real)";
    }

    /** Decimals are floating point numbers, whose error is rounded away. */
    @Override
    protected String fitted(String number, SqlType type) {
        return type.isFloatingPoint() || type.scale() == 0
                ? number
                : "round(" + number + ", " + (type.scale() == SqlType.ANY_SCALE ? DEFAULT_SCALE : type.scale()) + ")";
    }

    @Override
    protected String quotient(String dividend, String divisor, int scale) {
        return "round(" + floating(dividend) + " / nullif(" + divisor + ", 0), " + scale + ")";
    }

    /** A half such as 1.005 is stored as slightly less, so the number is moved by less than its last exact digit. */
    @Override
    protected String round(Argument number, int digits) {
        return "round(" + number.sql() + " * 1.0000000000000002, " + digits + ")";
    }

    @Override
    protected String digits(Argument number) {
        return "cast(cast(" + number.sql() + " as integer) as text)";
    }

    @Override
    protected String length(String text) {
        return "length(" + text + ")";
    }

    /** SQLite knows no zones, so the statement brings the offsets. */
    @Override
    protected String localTime(String moment, ZoneId zone) {
        ZoneOffsets known = ZoneOffsets.of(zone);
        return "(select datetime(s + " + offset(known, 0, known.changes().size())
                + ", 'unixepoch') from (select unixepoch(" + moment + ") as s))";
    }

    /** A binary search among these offsets, both included. */
    private static String offset(ZoneOffsets known, int first, int last) {
        int middle = (first + last) / 2;
        return first == last
                ? known.offsets().get(first).toString()
                : "iif(s < " + known.changes().get(middle) + ", " + offset(known, first, middle) + ", "
                        + offset(known, middle + 1, last) + ")";
    }

    @Override
    protected String periodStart(Scalar period, String time) {
        return "date(" + time
                + switch (period) {
                    case YEAR -> ", 'start of year'";
                    case QUARTER -> ", 'start of month', (-((strftime('%m', " + time + ") - 1) % 3)) || ' months'";
                    case MONTH -> ", 'start of month'";
                    case WEEK -> ", '-6 days', 'weekday 1'";
                    default -> "";
                }
                + ")";
    }

    /** A json column may hold any text, on which the functions would fail. */
    @Override
    public String jsonMember(String json, List<String> path, ValueType kind) {
        String at = jsonPath(path);
        String type = "case json_type(case when json_valid(" + json + ") then " + json + " end, " + at + ")";
        String value = "(" + json + " ->> " + at + ")";
        String otherwise = " when 'null' then null else case when json_valid(" + json + ") then " + json + " -> " + at
                + " end end";
        return switch (kind) {
            case DECIMAL -> type + " when 'integer' then " + value + " when 'real' then " + value + " end";
            case TEXT -> type + " when 'text' then " + value + otherwise;
            default -> type + otherwise;
        };
    }

    @Override
    public void containsUnaccented(Sql sql, Argument text, String word) {
        String glob = Accents.variants(word).stream()
                .map(same -> same.length() > 1 || "*?[".contains(same) ? "[" + same + "]" : same)
                .collect(joining("", "*", "*"));
        sql.add(asText(text) + " glob ").value(TEXT, glob);
    }
}
