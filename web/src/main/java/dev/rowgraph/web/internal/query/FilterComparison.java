package dev.rowgraph.web.internal.query;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One comparison of a filter, between what a selector names and the client's values.
 *
 * @param field describes the values of the column
 */
record FilterComparison(Column<?> column, Field field, String where) {

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,30}(?:\\.[0-9]{1,20})?(?:[eE][+-]?[0-2]?[0-9])?");

    /** The space for which the plus of an offset stood in a URL. */
    private static final Pattern SPACE_BEFORE_OFFSET =
            Pattern.compile("(?<=:\\d\\d)(\\.\\d{1,9})? (?=\\d\\d:?\\d\\d$)");

    static FilterComparison of(ComputedValues values, Selector selector, String where) {
        ExpressionSpec<?> computed = selector.target() == null ? selector.expression() : null;
        Field field = computed != null ? values.field(computed) : selector.field(where);
        FilterComparison comparison = new FilterComparison(selector.column(where), field, where);
        if (field.isEmbedded()) {
            throw comparison.wrong(field + " is an embedded value. Name one of its parts after a dot.");
        }
        return comparison;
    }

    Condition condition(FilterOperator operator, List<String> arguments) {
        if (operator == FilterOperator.OUT) {
            return arguments.isEmpty() ? column.isNotNull() : Condition.not(condition(FilterOperator.IN, arguments));
        } else if (Term.of(column).isUntypedMember()) {
            return ofJsonMember(operator, arguments);
        }
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        return switch (operator) {
            case IN ->
                new Conditions.In(
                        column,
                        arguments.stream().map(text -> value(field, text)).toList());
            case LIKE, ILIKE -> like(wildcards(first), operator == FilterOperator.ILIKE);
            case NOT_LIKE, NOT_ILIKE -> Condition.not(like(wildcards(first), operator == FilterOperator.NOT_ILIKE));
            case CONTAINS, ICONTAINS ->
                like("%" + LikePattern.escape(first) + "%", operator == FilterOperator.ICONTAINS);
            case STARTS -> like(LikePattern.escape(first) + "%", false);
            case ENDS -> like("%" + LikePattern.escape(first), false);
            case HAS -> Condition.allOf(elements(arguments));
            case HAS_ANY -> Condition.anyOf(elements(arguments));
            default ->
                new Conditions.Compare(column, Conditions.Operator.valueOf(operator.name()), value(field, first));
        };
    }

    /** A filter's values have no types, so one that looks like a number equals that number, and also that text. */
    private Condition ofJsonMember(FilterOperator operator, List<String> arguments) {
        FilterComparison number = as(ValueType.DECIMAL);
        FilterComparison text = as(ValueType.TEXT);
        List<String> numbers =
                arguments.stream().filter(NUMBER.asMatchPredicate()).toList();
        return switch (operator) {
            case EQUAL, IN ->
                numbers.isEmpty()
                        ? text.condition(FilterOperator.IN, arguments)
                        : text.condition(FilterOperator.IN, arguments)
                                .or(number.column.isNotNull().and(number.condition(FilterOperator.IN, numbers)));
            case NOT_EQUAL -> condition(FilterOperator.OUT, arguments);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                (numbers.isEmpty() ? text : number).condition(operator, arguments);
            default -> text.condition(operator, arguments);
        };
    }

    private FilterComparison as(ValueType kind) {
        return new FilterComparison(
                ExpressionSpec.of(column.type(), Object.class, Term.of(column).as(kind)),
                Field.adHoc(field.owner(), column.name(), SqlType.of(kind)),
                where);
    }

    private List<Condition> elements(List<String> arguments) {
        SqlType type = field.sqlType().contained();
        if (type == null) {
            throw wrong("=has= and =hasany= need an array or a range, which " + field + " is not.");
        }
        Field element = Field.adHoc(field.owner(), field.name(), type);
        return arguments.stream()
                .distinct()
                .map(text -> column.has(value(element, text)))
                .toList();
    }

    private static String wildcards(String pattern) {
        return Stream.of(pattern.split("\\*\\*", -1))
                .map(part -> LikePattern.escape(part).replace('*', '%'))
                .collect(joining("*"));
    }

    private Condition like(String pattern, boolean ignoreCase) {
        if (field.sqlType().valueType().valueClass() != String.class
                && field.sqlType().valueType() != ValueType.UUID) {
            throw wrong("a pattern needs text, which " + field + " is not.");
        }
        return new Conditions.Like(column, new LikePattern(pattern), ignoreCase);
    }

    private Object value(Field of, String text) {
        boolean zoned = of.valueType() == ValueType.TIMESTAMP_WITH_ZONE || of.valueType() == ValueType.TIME_WITH_ZONE;
        try {
            Object value = of.parse(zoned ? SPACE_BEFORE_OFFSET.matcher(text).replaceFirst("$1+") : text);
            of.toStored(value);
            return value;
        } catch (BadValueException bad) {
            throw wrong("a value for " + of.name() + " " + bad.reason() + ", but is " + ApiException.quote(text) + ".");
        }
    }

    private ApiException wrong(String reason) {
        return ApiException.badRequest("In " + where + ": " + reason);
    }
}
