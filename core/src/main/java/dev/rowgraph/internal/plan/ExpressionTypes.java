package dev.rowgraph.internal.plan;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.model.WireForm;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the operands of each function, and works out the type of its result. */
final class ExpressionTypes {

    /** The digits after the point in a quotient or a mean, which are the same on every database. */
    private static final int QUOTIENT_SCALE = 12;

    /** The most digits that every database takes in a decimal. */
    private static final int MOST_DIGITS = 30;

    /** These names are written into a path, so they hold nothing that could end it. */
    private static final Pattern MEMBER_NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N}_-]{1,200}");

    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);
    private static final SqlType DOUBLE = SqlType.of(ValueType.DOUBLE);
    private static final Set<ValueType> DATES =
            Set.of(ValueType.DATE, ValueType.TIMESTAMP, ValueType.TIMESTAMP_WITH_ZONE);

    private ExpressionTypes() {}

    static Expression literal(TypeModel type, Object value) {
        if (value instanceof Number given) {
            BigDecimal number = (BigDecimal) convert(given, BigDecimal.class, type);
            int scale = Math.max(0, number.scale());
            if ((long) Math.max(0, number.precision() - number.scale()) + scale > MOST_DIGITS) {
                throw new BadInputException("A number may have at most " + MOST_DIGITS + " digits.", null);
            }
            return new Expression.Literal(
                    Field.adHoc(type, "a number", decimal(scale)), Operand.of(number.setScale(scale)));
        }
        SqlType holding = holding(value.getClass());
        // A value of the application's own class waits for the operand beside it to convert it.
        Object stored = Conversions.exists(value.getClass(), holding.valueType().valueClass())
                ? convert(value, holding.valueType().valueClass(), type)
                : value;
        return new Expression.Literal(Field.adHoc(type, "a value in quotes", holding), Operand.of(stored));
    }

    private static Object convert(Object value, Class<?> to, TypeModel type) {
        try {
            return Conversions.convert(value, to, type.zone());
        } catch (BadValueException bad) {
            throw new BadInputException("A value in an expression " + bad.reason() + ".", bad);
        }
    }

    static SqlType holding(Class<?> valueClass) {
        SqlType own = SqlType.holding(valueClass);
        return own != null ? own : requireNonNullElse(WireForm.standIn(valueClass), TEXT);
    }

    static Expression call(TypeModel type, Scalar function, List<Expression> given) {
        String name = function.isOperator() ? "the operator " + function.symbol() : function.symbol();
        int fewest = function.fewestArguments();
        if (given.size() < fewest || given.size() > function.mostArguments()) {
            throw new BadInputException(
                    name + " takes " + fewest
                            + (fewest == function.mostArguments() ? "" : " to " + function.mostArguments())
                            + (function.mostArguments() == 1 ? " argument" : " arguments") + ", not " + given.size()
                            + ".",
                    null);
        }
        Function<UnaryOperator<Expression>, List<Expression>> each =
                check -> given.stream().map(check).toList();
        return switch (function) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> {
                List<Expression> numbers = each.apply(operand -> number(name, operand));
                yield call(type, function, arithmetic(function, numbers), numbers);
            }
            case YEAR, QUARTER, MONTH, WEEK, DAY -> {
                require(DATES.contains(given.get(0).type().valueType()), name, "a date or a timestamp", given.get(0));
                yield call(type, function, SqlType.of(ValueType.DATE), given);
            }
            case LOWER, UPPER -> call(type, function, TEXT, each.apply(operand -> text(name, operand)));
            case LENGTH ->
                call(type, function, SqlType.of(ValueType.INTEGER), each.apply(operand -> text(name, operand)));
            case CONCAT ->
                call(type, function, TEXT, each.apply(operand -> isWhole(operand) ? operand : text(name, operand)));
            case ROUND ->
                call(
                        type,
                        function,
                        decimal(given.size() == 1 ? 0 : digits(given.get(1))),
                        List.of(number(name, given.get(0))));
            case COALESCE -> coalesce(type, given);
            case RANK -> call(type, function, DOUBLE, given);
        };
    }

    private static Expression call(TypeModel type, Scalar function, SqlType result, List<Expression> operands) {
        return new Expression.Call(Field.adHoc(type, resultOf(function.symbol()), result), function, operands);
    }

    private static String resultOf(String function) {
        return "the result of " + function;
    }

    /** Whole numbers become decimals, so that no sum or product overflows the type of its column. */
    private static SqlType arithmetic(Scalar function, List<Expression> numbers) {
        if (numbers.stream().anyMatch(number -> number.type().isFloatingPoint())) {
            return DOUBLE;
        } else if (function == Scalar.DIVIDE) {
            return decimal(QUOTIENT_SCALE);
        }
        int scale = 0;
        for (Expression number : numbers) {
            int own = number.type().isWholeNumber() ? 0 : number.type().scale();
            scale = function == Scalar.MULTIPLY ? scale + Math.max(0, own) : Math.max(scale, own);
            if (own == SqlType.ANY_SCALE || scale > MOST_DIGITS) {
                return decimal(SqlType.ANY_SCALE);
            }
        }
        return decimal(scale);
    }

    private static SqlType decimal(int scale) {
        return SqlType.of(ValueType.DECIMAL).sized(0, scale);
    }

    private static int digits(Expression operand) {
        if (operand instanceof Expression.Literal literal
                && literal.value().value() instanceof BigDecimal digits
                && digits.scale() == 0
                && digits.signum() >= 0
                && digits.compareTo(BigDecimal.valueOf(QUOTIENT_SCALE)) <= 0) {
            return digits.intValue();
        }
        throw new BadInputException("round takes a whole number of digits from 0 to " + QUOTIENT_SCALE + ".", null);
    }

    private static Expression coalesce(TypeModel type, List<Expression> given) {
        String name = Scalar.COALESCE.symbol();
        Expression first = given.stream()
                .filter(operand -> !(operand instanceof Expression.Literal))
                .findFirst()
                .orElse(given.get(0));
        boolean untyped = first.type().valueType() == ValueType.JSON;
        boolean plain = !first.field().isConverted();
        if (untyped ? given.stream().anyMatch(ExpressionTypes::isNumber) : plain && isNumber(first)) {
            List<Expression> numbers =
                    given.stream().map(operand -> number(name, operand)).toList();
            return call(type, Scalar.COALESCE, arithmetic(Scalar.ADD, numbers), numbers);
        } else if (untyped || (plain && first.type().valueType().valueClass() == String.class)) {
            return call(
                    type,
                    Scalar.COALESCE,
                    TEXT,
                    given.stream().map(operand -> text(name, operand)).toList());
        }
        Field result = first.field().renamed(type, resultOf(name));
        return new Expression.Call(
                result,
                Scalar.COALESCE,
                given.stream().map(operand -> alike(result, operand)).toList());
    }

    /** The operand as a value of the field's kind. A literal is converted, since text is all that a URL can say. */
    private static Expression alike(Field field, Expression operand) {
        if (!(operand instanceof Expression.Literal literal)) {
            require(
                    operand.type().valueType() == field.sqlType().valueType(),
                    Scalar.COALESCE.symbol(),
                    "values of one type",
                    operand);
            return operand;
        }
        try {
            Object given = literal.value().value();
            return new Expression.Literal(
                    field,
                    Operand.of(field.toStored(given instanceof String text ? field.parse(text) : field.accept(given))));
        } catch (IllegalArgumentException badValue) {
            throw new BadInputException("coalesce needs values of one type, and its fallback is of another.", badValue);
        }
    }

    /** @param given null to count rows */
    static Expression aggregate(
            TypeModel type, Aggregation function, List<Join> path, Filter filter, @Nullable Expression given) {
        String name = function.symbol();
        if (given == null || function == Aggregation.COUNT || function == Aggregation.COUNT_DISTINCT) {
            return new Expression.Aggregate(
                    Field.adHoc(type, resultOf(name), SqlType.of(ValueType.LONG)), function, path, filter, given);
        } else if (function == Aggregation.SUM || function == Aggregation.AVG) {
            Expression number = number(name, given);
            SqlType result = arithmetic(function == Aggregation.SUM ? Scalar.ADD : Scalar.DIVIDE, List.of(number));
            return new Expression.Aggregate(Field.adHoc(type, resultOf(name), result), function, path, filter, number);
        }
        Expression value = given.type().valueType() == ValueType.JSON ? number(name, given) : given;
        SqlType kind = value.type();
        boolean ordered = kind.isNumber()
                || kind.isPlainText()
                || DATES.contains(kind.valueType())
                || kind.valueType() == ValueType.TIME;
        require(ordered, name, "a number, text, a date or a time", value);
        return new Expression.Aggregate(value.field().renamed(type, resultOf(name)), function, path, filter, value);
    }

    static Expression member(Expression json, List<String> path, ValueType kind) {
        require(json.type().valueType() == ValueType.JSON, "a member", "a json column", json);
        if (!path.stream().allMatch(name -> MEMBER_NAME.matcher(name).matches())) {
            throw new BadInputException("The name of a json member may hold only letters, digits, _ and -.", null);
        } else if (json instanceof Expression.JsonMember outer) {
            return member(
                    outer.json(),
                    Stream.concat(outer.path().stream(), path.stream()).toList(),
                    kind);
        }
        SqlType type = kind == ValueType.JSON ? SqlType.of(kind).with(SqlType.Trait.UNORDERED) : SqlType.of(kind);
        return new Expression.JsonMember(Field.adHoc(json.field().owner(), "a json member", type), json, path);
    }

    /** Fails unless every database can compare the two. */
    static void requireComparable(Expression left, Expression right) {
        boolean alike = left.type().valueType() == right.type().valueType()
                || (left.type().isNumber() && right.type().isNumber());
        require(alike, "a comparison with " + left.field().name(), "a value of the same type", right);
    }

    /** An enum that is stored as a number is no number to the caller. */
    private static boolean isNumber(Expression operand) {
        return operand.type().isNumber() && operand.field().wireType().isNumber();
    }

    private static boolean isWhole(Expression operand) {
        return isNumber(operand)
                && (operand.type().isWholeNumber()
                        || (operand.type().valueType() == ValueType.DECIMAL
                                && operand.type().scale() == 0));
    }

    private static Expression number(String function, Expression operand) {
        if (operand.type().valueType() == ValueType.JSON) {
            return member(operand, List.of(), ValueType.DECIMAL);
        }
        require(isNumber(operand), function, "a number", operand);
        return operand;
    }

    private static Expression text(String function, Expression operand) {
        if (operand.type().valueType() == ValueType.JSON) {
            return member(operand, List.of(), ValueType.TEXT);
        }
        require(operand.type().valueType().valueClass() == String.class, function, "text", operand);
        return operand;
    }

    private static void require(boolean fits, String function, String wanted, Expression operand) {
        if (!fits) {
            Field field = operand.field();
            String kind = field.valueType().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            throw new BadInputException(
                    function + " needs " + wanted + ", but " + (field.isAdHoc() ? field.name() : field) + " is of type "
                            + kind + ".",
                    null);
        }
    }
}
