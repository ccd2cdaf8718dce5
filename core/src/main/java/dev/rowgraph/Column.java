package dev.rowgraph;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.Conditions.Operator;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that the database holds or computes, so that a select can filter and sort by it. As in SQL, no
 * comparison matches null: use {@link #isNull()}.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public sealed class Column<T> extends Attribute<T> permits TextColumn, Expression {
    Column(EntityType type, String name, Class<T> valueClass) {
        super(type, name, valueClass);
    }

    public final Condition equalTo(T value) {
        return compare(Operator.EQUAL, value);
    }

    public final Condition notEqualTo(T value) {
        return compare(Operator.NOT_EQUAL, value);
    }

    public final Condition lessThan(T value) {
        return compare(Operator.LESS, value);
    }

    public final Condition lessThanOrEqualTo(T value) {
        return compare(Operator.LESS_OR_EQUAL, value);
    }

    public final Condition greaterThan(T value) {
        return compare(Operator.GREATER, value);
    }

    public final Condition greaterThanOrEqualTo(T value) {
        return compare(Operator.GREATER_OR_EQUAL, value);
    }

    /** Both bounds are included. */
    public final Condition between(T lowest, T highest) {
        return greaterThanOrEqualTo(lowest).and(lessThanOrEqualTo(highest));
    }

    /** Takes any number of values. Without values it matches nothing. */
    public final Condition in(Collection<? extends T> values) {
        return new Conditions.In(this, values.stream().map(this::nonNull).toList());
    }

    @SafeVarargs
    public final Condition in(T... values) {
        return in(Arrays.asList(values));
    }

    public final Condition notIn(Collection<? extends T> values) {
        return Condition.not(in(values));
    }

    @SafeVarargs
    public final Condition notIn(T... values) {
        return notIn(Arrays.asList(values));
    }

    public final Condition isNull() {
        return new Conditions.IsNull(this);
    }

    public final Condition isNotNull() {
        return Condition.not(isNull());
    }

    /** Smallest first, and null last. */
    public final Order ascending() {
        return new OrderSpec(List.of(), this, false);
    }

    /** Null first, then the largest. */
    public final Order descending() {
        return new OrderSpec(List.of(), this, true);
    }

    /**
     * Compares with another column or an expression of the same row.
     *
     * @since 1.1
     */
    @Beta
    public final Condition equalToColumn(Column<?> other) {
        return new Conditions.CompareColumns(this, Operator.EQUAL, other);
    }

    /**
     * As {@link #equalToColumn}.
     *
     * @since 1.1
     */
    @Beta
    public final Condition lessThanColumn(Column<?> other) {
        return new Conditions.CompareColumns(this, Operator.LESS, other);
    }

    /**
     * As {@link #equalToColumn}.
     *
     * @since 1.1
     */
    @Beta
    public final Condition lessThanOrEqualToColumn(Column<?> other) {
        return new Conditions.CompareColumns(this, Operator.LESS_OR_EQUAL, other);
    }

    /**
     * As {@link #equalToColumn}.
     *
     * @since 1.1
     */
    @Beta
    public final Condition greaterThanColumn(Column<?> other) {
        return new Conditions.CompareColumns(this, Operator.GREATER, other);
    }

    /**
     * As {@link #equalToColumn}.
     *
     * @since 1.1
     */
    @Beta
    public final Condition greaterThanOrEqualToColumn(Column<?> other) {
        return new Conditions.CompareColumns(this, Operator.GREATER_OR_EQUAL, other);
    }

    /**
     * Is among the values of a column in the rows or groups of another select, which may not be paged.
     *
     * @since 1.1
     */
    @Beta
    public final Condition inSelect(Column<?> column, Select select) {
        return new Conditions.InSelect(this, column, (SelectSpec) select);
    }

    /**
     * An array has this element, or a range holds this value.
     *
     * @since 1.1
     */
    @Beta
    public final Condition has(Object element) {
        return new Conditions.Match(this, Conditions.Matcher.ELEMENT, nonNull(element));
    }

    /**
     * The sum with a number, a column or an expression.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> plus(Object operand) {
        return call(BigDecimal.class, Scalar.ADD, operand);
    }

    /**
     * As {@link #plus}.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> minus(Object operand) {
        return call(BigDecimal.class, Scalar.SUBTRACT, operand);
    }

    /**
     * As {@link #plus}.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> times(Object operand) {
        return call(BigDecimal.class, Scalar.MULTIPLY, operand);
    }

    /**
     * As {@link #plus}. It is never whole-number division, and gives null for a division by zero.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> dividedBy(Object operand) {
        return call(BigDecimal.class, Scalar.DIVIDE, operand);
    }

    /**
     * Rounded to this many digits after the point, with halves away from zero.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> round(int digits) {
        return call(BigDecimal.class, Scalar.ROUND, digits);
    }

    /**
     * The date on which the year begins, in the domain's time zone.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<LocalDate> year() {
        return call(LocalDate.class, Scalar.YEAR);
    }

    /**
     * The date on which the quarter begins, in the domain's time zone.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<LocalDate> quarter() {
        return call(LocalDate.class, Scalar.QUARTER);
    }

    /**
     * The date on which the month begins, in the domain's time zone.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<LocalDate> month() {
        return call(LocalDate.class, Scalar.MONTH);
    }

    /**
     * The date on which the week begins, in the domain's time zone. Weeks begin on Monday.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<LocalDate> week() {
        return call(LocalDate.class, Scalar.WEEK);
    }

    /**
     * The date on which the day begins, in the domain's time zone.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<LocalDate> day() {
        return call(LocalDate.class, Scalar.DAY);
    }

    /**
     * This value, or where it is null the given value, column or expression.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<T> coalesce(Object fallback) {
        return call(valueClass(), Scalar.COALESCE, fallback);
    }

    /**
     * The text in lower case.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<String> lower() {
        return call(String.class, Scalar.LOWER);
    }

    /**
     * The text in upper case.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<String> upper() {
        return call(String.class, Scalar.UPPER);
    }

    /**
     * The number of characters.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<Integer> length() {
        return call(Integer.class, Scalar.LENGTH);
    }

    /**
     * This text followed by other texts, columns or expressions. Null counts as empty.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<String> concat(Object... more) {
        return call(String.class, Scalar.CONCAT, more);
    }

    /**
     * A member of a json column; null if it is missing or no number.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> numberAt(String... path) {
        return ExpressionSpec.of(
                type(), BigDecimal.class, new Term.JsonMember(Term.of(this), List.of(path), ValueType.DECIMAL));
    }

    /**
     * A member of a json column as text; null if it is missing.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<String> textAt(String... path) {
        return ExpressionSpec.of(
                type(), String.class, new Term.JsonMember(Term.of(this), List.of(path), ValueType.TEXT));
    }

    /**
     * The sum over the rows of a group; 0 if there are none.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> sum() {
        return aggregate(BigDecimal.class, Aggregation.SUM);
    }

    /**
     * The mean over the rows of a group; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<BigDecimal> avg() {
        return aggregate(BigDecimal.class, Aggregation.AVG);
    }

    /**
     * The least value in the rows of a group; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<T> min() {
        return aggregate(valueClass(), Aggregation.MIN);
    }

    /**
     * The greatest value in the rows of a group; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<T> max() {
        return aggregate(valueClass(), Aggregation.MAX);
    }

    /**
     * The number of different values in the rows of a group, without null.
     *
     * @since 1.1
     */
    @Beta
    public final Expression<Long> countDistinct() {
        return aggregate(Long.class, Aggregation.COUNT_DISTINCT);
    }

    private <R> Expression<R> call(Class<R> result, Scalar function, Object... more) {
        List<Term> arguments =
                Stream.concat(Stream.of(this), Stream.of(more)).map(Term::of).toList();
        return ExpressionSpec.of(type(), result, new Term.Call(function, arguments));
    }

    private <R> Expression<R> aggregate(Class<R> result, Aggregation function) {
        return ExpressionSpec.of(type(), result, new Term.Aggregate(function, Term.of(this), null));
    }

    private Condition compare(Operator operator, T value) {
        return new Conditions.Compare(this, operator, nonNull(value));
    }

    private Object nonNull(@Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(this + " is compared with null, which matches nothing; use isNull()");
        }
        return value;
    }
}
