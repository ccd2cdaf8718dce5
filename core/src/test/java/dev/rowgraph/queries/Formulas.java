package dev.rowgraph.queries;

import static dev.rowgraph.queries.Ledger.CITY;
import static dev.rowgraph.queries.Ledger.DUE;
import static dev.rowgraph.queries.Ledger.NOTE;
import static dev.rowgraph.queries.Ledger.NUM;
import static dev.rowgraph.queries.Ledger.PAID;
import static dev.rowgraph.queries.Ledger.PRICE;
import static dev.rowgraph.queries.Ledger.SALE;
import static dev.rowgraph.queries.Ledger.SALES;
import static dev.rowgraph.queries.Ledger.SHOP;
import static dev.rowgraph.queries.Ledger.SOLD_BY;
import static dev.rowgraph.queries.Ledger.STAFF;
import static dev.rowgraph.queries.Ledger.TAG;
import static dev.rowgraph.queries.Ledger.TAGGED;
import static dev.rowgraph.queries.Ledger.TAGS;
import static dev.rowgraph.queries.Ledger.TAG_ID;
import static dev.rowgraph.queries.Ledger.UNITS;
import static dev.rowgraph.queries.Ledger.WEIGHT;
import static dev.rowgraph.queries.Ledger.ZONE;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.ToMany;
import dev.rowgraph.queries.Ledger.Fact;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Makes random expressions, each with its meaning in plain Java. */
final class Formulas {

    /** @param meaning over one row, or over the rows of a group */
    record Formula<R>(Column<?> handle, Function<R, Object> meaning) {}

    private final Random random;

    Formulas(Random random) {
        this.random = random;
    }

    private static Formula<Fact> column(Column<?> column) {
        return new Formula<>(column, row -> row.get(column));
    }

    static BigDecimal decimal(Object number) {
        return number == null ? null : new BigDecimal(number.toString());
    }

    /** An exact number for a row of the type. */
    Formula<Fact> number(EntityType type, int depth) {
        int choice = random.nextInt(depth == 0 ? 2 : 9);
        if (choice < 2) {
            return column(
                    type == SALE
                            ? List.of(PRICE, UNITS).get(choice)
                            : type == SHOP
                                    ? List.of(STAFF, NUM).get(choice)
                                    : List.of(WEIGHT, TAG_ID).get(choice));
        } else if (choice < 5) {
            return arithmetic(number(type, depth - 1), number(type, 0));
        } else if (choice == 5) {
            Formula<Fact> value = number(type, depth - 1);
            return random.nextBoolean()
                    ? new Formula<>(
                            value.handle().coalesce(7),
                            row -> requireNonNullElse(value.meaning().apply(row), 7))
                    : map(value, value.handle().round(1), each -> decimal(each).setScale(1, RoundingMode.HALF_UP));
        } else if (choice == 6 && type == SALE) {
            return new Formula<>(
                    SOLD_BY.value(STAFF), row -> row.get(SOLD_BY) instanceof Fact shop ? shop.get(STAFF) : null);
        }
        return ofMembers(type, depth - 1, false);
    }

    private static <R> Formula<R> map(Formula<R> value, Column<?> handle, UnaryOperator<Object> function) {
        return new Formula<>(handle, value.meaning().andThen(each -> each == null ? null : function.apply(each)));
    }

    private <R> Formula<R> arithmetic(Formula<R> left, Formula<R> right) {
        return switch (random.nextInt(3)) {
            case 0 -> both(left, right, left.handle().plus(right.handle()), BigDecimal::add);
            case 1 -> both(left, right, left.handle().minus(right.handle()), BigDecimal::subtract);
            default -> both(left, right, left.handle().times(right.handle()), BigDecimal::multiply);
        };
    }

    static <R> Formula<R> quotient(Formula<R> left, Formula<R> right) {
        return both(
                left,
                right,
                left.handle().dividedBy(right.handle()),
                (a, b) -> b.signum() == 0 ? null : a.divide(b, 12, RoundingMode.HALF_UP));
    }

    private static <R> Formula<R> both(
            Formula<R> left, Formula<R> right, Column<?> handle, BinaryOperator<BigDecimal> operator) {
        return new Formula<>(handle, row -> {
            BigDecimal a = decimal(left.meaning().apply(row));
            BigDecimal b = decimal(right.meaning().apply(row));
            return a == null || b == null ? null : operator.apply(a, b);
        });
    }

    /** An aggregate along one relation, or two. */
    Formula<Fact> ofMembers(EntityType type, int depth, boolean means) {
        ToMany relation = type == SHOP ? SALES : type == SALE ? TAGS : TAGGED;
        if (type != SALE && random.nextInt(4) == 0) {
            Formula<List<Fact>> total = aggregate(
                    number(TAG, 0), value -> relation.value(TAGS.value(value)), relation.count(TAGS), TAG, means);
            return new Formula<>(
                    total.handle(),
                    row -> total.meaning()
                            .apply(row.members(relation).stream()
                                    .flatMap(sale -> sale.members(TAGS).stream())
                                    .toList()));
        }
        EntityType members = type == SALE ? TAG : SALE;
        Formula<List<Fact>> total =
                aggregate(number(members, depth), relation::value, relation.count(), members, means);
        return new Formula<>(total.handle(), row -> total.meaning().apply(row.members(relation)));
    }

    /** An aggregate of a group of sales. */
    Formula<List<Fact>> ofGroup() {
        return aggregate(number(SALE, 1), value -> value, Expression.count(SALE), SALE, true);
    }

    private Formula<List<Fact>> aggregate(
            Formula<Fact> value,
            UnaryOperator<Column<?>> path,
            Expression<?> count,
            EntityType members,
            boolean means) {
        Column<?> reached = path.apply(value.handle());
        int choice = random.nextInt(means ? 6 : 5);
        Expression<?> handle = List.of(
                        count, reached.sum(), reached.min(), reached.max(), reached.countDistinct(), reached.avg())
                .get(choice);
        Column<Integer> tested = members == SALE ? UNITS : WEIGHT;
        boolean filtered = random.nextInt(3) == 0;
        return new Formula<>(filtered ? handle.where(tested.greaterThan(1)) : handle, all -> {
            List<Fact> rows = all.stream()
                    .filter(row -> !filtered || (row.get(tested) instanceof Integer own && own > 1))
                    .toList();
            List<BigDecimal> numbers = rows.stream()
                    .map(value.meaning())
                    .filter(Objects::nonNull)
                    .map(Formulas::decimal)
                    .sorted()
                    .toList();
            BigDecimal sum = numbers.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            return switch (choice) {
                case 0 -> rows.size();
                case 1 -> sum;
                case 2, 3 -> numbers.isEmpty() ? null : numbers.get(choice == 2 ? 0 : numbers.size() - 1);
                case 4 ->
                    numbers.stream()
                            .map(BigDecimal::stripTrailingZeros)
                            .distinct()
                            .count();
                default ->
                    numbers.isEmpty() ? null : sum.divide(BigDecimal.valueOf(numbers.size()), 12, RoundingMode.HALF_UP);
            };
        });
    }

    /** One of this many things to group sales by. */
    static final int KEYS = 16;

    Formula<Fact> key(int choice) {
        return switch (choice) {
            case 0 -> column(NOTE);
            case 1 -> number(SALE, 1);
            case 2 ->
                new Formula<>(
                        SOLD_BY.value(CITY), row -> row.get(SOLD_BY) instanceof Fact shop ? shop.get(CITY) : null);
            case 3 ->
                map(
                        column(NOTE),
                        NOTE.upper().lower().length(),
                        note -> note.toString().length());
            case 4 ->
                new Formula<>(
                        NOTE.upper().concat("x", UNITS),
                        row -> Objects.toString(row.get(NOTE), "").toUpperCase(Locale.ROOT) + "x"
                                + Objects.toString(row.get(UNITS), ""));
            case 5 -> new Formula<>(NOTE.coalesce("none"), row -> requireNonNullElse(row.get(NOTE), "none"));
            default -> period(choice % 2 == 0 ? DUE : PAID, (choice - 6) / 2);
        };
    }

    private static Formula<Fact> period(Column<?> time, int unit) {
        return map(
                column(time),
                List.of(time.year(), time.quarter(), time.month(), time.week(), time.day())
                        .get(unit),
                value -> {
                    LocalDate day =
                            value instanceof Instant moment ? LocalDate.ofInstant(moment, ZONE) : (LocalDate) value;
                    return List.of(
                                    day.withDayOfYear(1),
                                    LocalDate.of(day.getYear(), day.getMonth().firstMonthOfQuarter(), 1),
                                    day.withDayOfMonth(1),
                                    day.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY)),
                                    day)
                            .get(unit);
                });
    }
}
