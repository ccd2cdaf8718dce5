package dev.rowgraph.internal.dialect.mysql;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.dialect.support.ZoneOffsets;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Accents;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.List;

final class MySqlFunctions extends Functions {

    private final ValueMapping values;

    MySqlFunctions(Comparisons comparisons, ValueMapping values) {
        super(comparisons);
        this.values = values;
    }

    /** Text stays a bare parameter, which takes the collation of the column beside it. */
    @Override
    public String literal(SqlType type) {
        return switch (type.valueType()) {
            case DECIMAL -> "cast(? as decimal(65, " + Math.max(0, type.scale()) + "))";
            case DATE, TIME, TIMESTAMP -> "cast(? as " + MySqlValues.packed(type) + ")";
            default -> values.placeholder(type);
        };
    }

    @Override
    protected String exact(Argument number) {
        return number.type().isWholeNumber() ? "cast(" + number.sql() + " as decimal(20, 0))" : number.sql();
    }

    @Override
    protected String floating(String number) {
        return "(" + number + " + 0e0)";
    }

    /** MariaDB gives a quotient only a few more digits than its dividend is declared with. */
    @Override
    protected String quotient(String dividend, String divisor, int scale) {
        return "round(cast(" + dividend + " as decimal(65, 20)) / nullif(" + divisor + ", 0), " + scale + ")";
    }

    @Override
    protected String round(Argument number, int digits) {
        return "round("
                + (number.type().isFloatingPoint() ? "cast(" + number.sql() + " as decimal(65, 20))" : number.sql())
                + ", " + digits + ")";
    }

    @Override
    protected String digits(Argument number) {
        return number.sql();
    }

    @Override
    protected String concat(List<String> texts) {
        return "concat(" + String.join(", ", texts) + ")";
    }

    /** The server's tables of zones are often empty, so the statement brings the offsets. */
    @Override
    protected String localTime(String moment, ZoneId zone) {
        ZoneOffsets known = ZoneOffsets.of(zone);
        String seconds = "floor(unix_timestamp(" + moment + "))";
        String offset = known.changes().isEmpty()
                ? list(known.offsets())
                : "cast(elt(interval(" + seconds + ", " + list(known.changes()) + ") + 1, " + list(known.offsets())
                        + ") as signed)";
        return "(timestamp '1970-01-01 00:00:00' + interval (" + seconds + " + " + offset + ") second)";
    }

    private static String list(List<? extends Number> numbers) {
        return numbers.stream().map(String::valueOf).collect(joining(", "));
    }

    @Override
    protected String periodStart(Scalar period, String time) {
        return switch (period) {
            case YEAR -> "cast(date_format(" + time + ", '%Y-01-01') as date)";
            case QUARTER -> "(" + periodStart(Scalar.YEAR, time) + " + interval (quarter(" + time + ") - 1) quarter)";
            case MONTH -> "cast(date_format(" + time + ", '%Y-%m-01') as date)";
            case WEEK -> "(date(" + time + ") - interval weekday(" + time + ") day)";
            default -> "date(" + time + ")";
        };
    }

    @Override
    public String jsonMember(String json, List<String> path, ValueType kind) {
        String member = "json_extract(" + json + ", " + jsonPath(path) + ")";
        String type = "case when json_type(" + member + ")";
        return switch (kind) {
            case DECIMAL ->
                type + " in ('INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL') then cast(json_unquote(" + member
                        + ") as decimal(65, 20)) end";
            case TEXT ->
                type + " <> 'NULL' then " + asText(new Argument("json_unquote(" + member + ")", TEXT)) + " end";
            default -> type + " <> 'NULL' then " + asText(new Argument(member, TEXT)) + " end";
        };
    }

    @Override
    public void containsUnaccented(Sql sql, Argument text, String word) {
        sql.add(asText(text) + " regexp " + MySqlValues.TEXT_PARAMETER).parameter(TEXT, Accents.regex(word));
    }
}
