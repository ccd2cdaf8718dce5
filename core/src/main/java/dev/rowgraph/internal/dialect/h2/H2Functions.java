package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Accents;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.List;

final class H2Functions extends Functions {

    H2Functions(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public String literal(SqlType type) {
        return "cast(? as "
                + (type.valueType() == ValueType.DECIMAL
                        ? decimal(Math.max(0, type.scale()))
                        : H2Values.holding(type, List.of()))
                + ")";
    }

    /** H2 divides to as many digits as the types have, so the largest precision would be slow. */
    private static String decimal(int scale) {
        return "numeric(100, " + scale + ")";
    }

    @Override
    protected String exact(Argument number) {
        return number.type().isWholeNumber() ? "cast(" + number.sql() + " as numeric(40))" : number.sql();
    }

    /** H2 computes with floating point numbers as decimals, which a cursor's value would not equal. */
    @Override
    protected String fitted(String number, SqlType type) {
        return type.isFloatingPoint() ? floating(number) : number;
    }

    @Override
    protected String quotient(String dividend, String divisor, int scale) {
        String wide = " as " + decimal(30) + ")";
        return "cast(cast(" + dividend + wide + " / nullif(cast(" + divisor + wide + ", 0) as " + decimal(scale) + ")";
    }

    @Override
    protected String round(Argument number, int digits) {
        return "cast(" + number.sql() + " as " + decimal(digits) + ")";
    }

    /** H2 follows the JVM's locale, and a Turkish one has other cases for the letter i. */
    @Override
    protected String inCase(Scalar function, String text) {
        return super.inCase(function, "replace(" + text + (function == Scalar.LOWER ? ", 'I', 'i')" : ", 'i', 'I')"));
    }

    @Override
    protected String localTime(String moment, ZoneId zone) {
        // A cast would move the time into the session's zone.
        return "cast(regexp_replace(cast((" + moment + " at time zone '"
                + zone.normalized().getId() + "') as character varying), ' .*', '') as date)";
    }

    @Override
    protected String periodStart(Scalar period, String time) {
        return "cast(date_trunc(" + (period == Scalar.WEEK ? "iso_week" : period.symbol()) + ", " + time + ") as date)";
    }

    @Override
    public String jsonMember(String json, List<String> path, ValueType kind) {
        String member = path.isEmpty() ? json : "cast(" + json + " as character varying) format json";
        for (String name : path) {
            member = "(" + member + ")"
                    + (isIndex(name) ? "[" + (Integer.parseInt(name) + 1) + "]" : ".\"" + name + "\"");
        }
        String text = "nullif(cast(" + member + " as character varying), 'null')";
        return switch (kind) {
            case DECIMAL -> "cast(regexp_substr(" + text + ", '^-?[0-9].*') as decfloat)";
            case TEXT ->
                "case when " + text + " like '\"%' then stringdecode(substring(" + text + " from 2 for char_length("
                        + text + ") - 2)) else " + text + " end";
            default -> text;
        };
    }

    @Override
    public void has(Sql sql, Argument container, Object element) {
        sql.add("array_contains(" + container.sql() + ", ")
                .value(container.type().requireElement(), element)
                .add(")");
    }

    @Override
    public void containsUnaccented(Sql sql, Argument text, String word) {
        sql.add("regexp_like(" + asText(text) + ", ")
                .value(TEXT, Accents.regex(word))
                .add(")");
    }
}
