package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The standard has few functions, so most are built from casts and JDBC's escapes. */
final class GenericFunctions extends Functions {

    /** The least precision that a database offers. */
    private static final int DIGITS = 31;

    /** A Monday after the calendar's last reform. */
    private static final String MONDAY = "{ts '1583-01-03 00:00:00'}";

    GenericFunctions(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public String literal(SqlType type) {
        return type.valueType() == ValueType.DECIMAL
                ? decimal("?", Math.max(0, type.scale()))
                : "cast(? as "
                        + (type.valueType() == ValueType.TEXT
                                ? "varchar(2000)"
                                : GenericValues.holding(type, List.of()))
                        + ")";
    }

    private static String decimal(String number, int scale) {
        return "cast(" + number + " as decimal(" + DIGITS + ", " + scale + "))";
    }

    @Override
    protected String exact(Argument number) {
        return number.type().isWholeNumber() ? "cast(" + number.sql() + " as decimal(19, 0))" : number.sql();
    }

    /** The digits of a decimal quotient are the database's choice, and may be none. */
    @Override
    protected String quotient(String dividend, String divisor, int scale) {
        return decimal(floating(dividend) + " / nullif(" + floating(divisor) + ", 0)", scale);
    }

    /** A cast may round or cut, so it only gets a number that is rounded already. */
    @Override
    protected String round(Argument number, int digits) {
        String factor = BigDecimal.TEN.pow(digits).toPlainString();
        String shifted = number.sql() + " * " + factor;
        String whole = "case when " + number.sql() + " < 0 then ceil(" + shifted + " - 0.5) else floor(" + shifted
                + " + 0.5) end";
        return decimal(
                decimal(whole, 0) + " * " + BigDecimal.ONE.movePointLeft(digits).toPlainString(), digits);
    }

    @Override
    protected String length(String text) {
        return "length(" + text + ")";
    }

    @Override
    protected String localTime(String moment, ZoneId zone) {
        String name = zone.normalized() instanceof ZoneOffset offset
                ? "interval '" + offset.getTotalSeconds() / 60 + "' minute(4)"
                : "'" + zone.getId() + "'";
        return "cast(substring(cast((" + moment + " at time zone " + name + ") as varchar(50)) from 1 for 10) as date)";
    }

    @Override
    protected String periodStart(Scalar period, String time) {
        String date = "cast(" + time + " as date)";
        String months = "(year(" + time + ") - 2000) * 12";
        String january = "{ts '2000-01-01 12:00:00'}";
        return switch (period) {
            case YEAR -> added("month", months, january);
            case QUARTER -> added("month", months + " + (month(" + time + ") - 1) / 3 * 3", january);
            case MONTH -> added("month", months + " + month(" + time + ") - 1", january);
            case WEEK ->
                added(
                        "day",
                        "{fn timestampdiff(sql_tsi_day, " + MONDAY + ", {fn timestampadd(sql_tsi_hour, 12, cast(" + date
                                + " as timestamp))})} / 7 * 7",
                        MONDAY);
            default -> date;
        };
    }

    private static String added(String unit, String amount, String start) {
        return "cast({fn timestampadd(sql_tsi_" + unit + ", cast(" + amount + " as integer), " + start + ")} as date)";
    }

    @Override
    public String jsonMember(String json, List<String> path, ValueType kind) {
        throw unsupported("json");
    }
}
