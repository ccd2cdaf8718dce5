package dev.rowgraph.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.List;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Spells the functions of computed values. An operand may stand in the result more than once. */
public abstract class Functions {

    /** A rendered operand. */
    public record Argument(String sql, SqlType type) {}

    protected static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    protected final Comparisons comparisons;

    protected Functions(Comparisons comparisons) {
        this.comparisons = comparisons;
    }

    /** @param zone in which a moment falls on a date */
    public final String call(Scalar function, List<Argument> arguments, SqlType result, ZoneId zone) {
        Argument first = arguments.get(0);
        return switch (function) {
            case ADD, SUBTRACT, MULTIPLY ->
                fitted(
                        "(" + number(first, result) + " " + function.symbol() + " " + number(arguments.get(1), result)
                                + ")",
                        result);
            case DIVIDE -> divided(number(first, result), number(arguments.get(1), result), result);
            case YEAR, QUARTER, MONTH, WEEK, DAY ->
                periodStart(
                        function,
                        first.type().valueType() == ValueType.TIMESTAMP_WITH_ZONE
                                ? localTime(first.sql(), zone)
                                : first.sql());
            case COALESCE ->
                arguments.stream()
                        .map(each -> result.isNumber()
                                ? number(each, result)
                                : result.isPlainText() ? text(each) : each.sql())
                        .collect(joining(", ", "coalesce(", ")"));
            case LOWER, UPPER -> inCase(function, text(first));
            case LENGTH -> length(text(first));
            case ROUND -> round(first, result.scale());
            case CONCAT ->
                concat(arguments.stream()
                        .map(each -> "coalesce(" + text(each) + ", '')")
                        .toList());
            case RANK -> rank(first.sql(), arguments.get(1).sql());
        };
    }

    public final String aggregate(Aggregation function, Argument value, SqlType result) {
        return switch (function) {
            case COUNT -> "count(" + value.sql() + ")";
            case COUNT_DISTINCT -> "count(distinct " + comparisons.comparable(value.sql(), value.type()) + ")";
            case SUM -> "coalesce(" + sum(value, result) + ", 0)";
            case AVG -> divided(sum(value, result.sized(0, SqlType.ANY_SCALE)), "count(" + value.sql() + ")", result);
            case MIN, MAX -> function.symbol() + "(" + comparisons.comparable(value.sql(), value.type()) + ")";
        };
    }

    private String sum(Argument value, SqlType result) {
        return fitted("sum(" + number(value, result) + ")", result);
    }

    private String divided(String dividend, String divisor, SqlType result) {
        return result.isFloatingPoint()
                ? fitted("(" + dividend + " / nullif(" + divisor + ", 0))", result)
                : quotient(dividend, divisor, result.scale());
    }

    private String number(Argument number, SqlType result) {
        return result.isFloatingPoint() ? floating(number.sql()) : exact(number);
    }

    private String text(Argument value) {
        if (value.type().isNumber()) {
            return digits(value);
        }
        boolean plain = value.type().isPlainText()
                && !value.type().is(SqlType.Trait.PADDED)
                && !value.type().is(SqlType.Trait.UNORDERED);
        return plain ? value.sql() : comparisons.asText(value.sql(), value.type());
    }

    /** The text of a whole number. */
    protected String digits(Argument number) {
        return comparisons.asText(number.sql(), number.type());
    }

    /** A {@code ?} whose type the database need not infer from what stands around it. */
    public abstract String literal(SqlType type);

    /** The number as a decimal, in which arithmetic neither overflows nor rounds. */
    protected abstract String exact(Argument number);

    protected String floating(String number) {
        return "cast(" + number + " as double precision)";
    }

    /** The result of arithmetic, corrected where the database gives it another type. */
    protected String fitted(String number, SqlType type) {
        return number;
    }

    /** A decimal with this many digits after the point; null for a divisor of zero. */
    protected String quotient(String dividend, String divisor, int scale) {
        // The factor makes the database keep more digits than are rounded to.
        return "round(" + dividend + " * 1.00000000000000000000 / nullif(" + divisor + ", 0), " + scale + ")";
    }

    protected abstract String round(Argument number, int digits);

    protected String inCase(Scalar function, String text) {
        return function.symbol() + "(" + text + ")";
    }

    protected String length(String text) {
        return "char_length(" + text + ")";
    }

    protected String concat(List<String> texts) {
        return "(" + String.join(" || ", texts) + ")";
    }

    /** What the clocks of a zone show at a moment. */
    protected abstract String localTime(String moment, ZoneId zone);

    /** The date on which the period begins that holds a date or a local time. */
    protected abstract String periodStart(Scalar period, String time);

    /**
     * A member of a JSON value; null if it is missing or JSON's null.
     *
     * @param path names that need no escape. One that is all digits is an index, from 0
     * @param kind {@code DECIMAL} for a number and null for all else, {@code TEXT} for a string's content and the
     *     JSON of all else, or {@code JSON}
     */
    public abstract String jsonMember(String json, List<String> path, ValueType kind);

    protected static boolean isIndex(String member) {
        return member.matches("[0-9]{1,9}");
    }

    /** The path as an SQL string, in the standard's syntax. */
    protected static String jsonPath(List<String> path) {
        return path.stream()
                .map(name -> isIndex(name) ? "[" + Integer.parseInt(name) + "]" : ".\"" + name + "\"")
                .collect(joining("", "'$", "'"));
    }

    /** Writes that an array has this element, or that a range holds it. */
    public void has(Sql sql, Argument container, Object element) {
        throw unsupported("arrays");
    }

    /** Writes that the word occurs in the text, whatever the case and, if the database can, the accents. */
    public void containsUnaccented(Sql sql, Argument text, String word) {
        comparisons.like(sql, text.sql(), text.type(), new LikePattern("%" + LikePattern.escape(word) + "%"), true);
    }

    /** Writes that a full text document matches these words. */
    public void matchesWords(Sql sql, String document, String words) {
        throw unsupported("full text search");
    }

    protected String rank(String document, String words) {
        throw unsupported("full text search");
    }

    protected final String asText(Argument value) {
        return comparisons.asText(value.sql(), value.type());
    }

    protected static RuntimeException unsupported(String what) {
        return new InvalidDataAccessApiUsageException("The database does not support " + what);
    }
}
