package dev.rowgraph.internal.plan;

import dev.rowgraph.domain.NamedCondition;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.LikePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The predicates of a plan: conditions that are bound to the domain, with their values in stored form. */
@Spi
public sealed interface Filter {
    /** Matches every row. It is one instance, so that it can be told by identity. */
    static Filter all() {
        return And.EMPTY;
    }

    record Compare(Expression subject, Conditions.Operator operator, Operand<Object> value) implements Filter {}

    record In(List<Expression> subjects, Operand<Keys> keys) implements Filter {}

    record Like(Expression subject, Operand<LikePattern> pattern, boolean ignoreCase) implements Filter {}

    record IsNull(Expression subject) implements Filter {}

    record CompareColumns(Expression left, Conditions.Operator operator, Expression right) implements Filter {}

    /** The subject equals the value of one of the source's rows. */
    record InSelect(Expression subject, Source source, Expression value) implements Filter {}

    /** The value is found within the subject's own. */
    record Match(Expression subject, Conditions.Matcher matcher, Operand<Object> value) implements Filter {}

    /** The user's SQL, which is a predicate. */
    record Holds(Expression sql) implements Filter {}

    /** The join leads to a row. */
    record Exists(Join join) implements Filter {}

    /** As {@link Exists}, where the join's target has so few rows that the database should start there. Never negated. */
    record Among(Join join) implements Filter {}

    /** A to-one leads to a row, which is decided by a filter on its foreign key without reading that row. */
    record Refers(Link link, Filter foreignKey) implements Filter {}

    /** A condition in the user's own SQL. */
    record Named(
            String name, NamedCondition condition, List<Expression> columns, Operand<List<@Nullable Object>> values)
            implements Filter {}

    record And(List<Filter> filters) implements Filter {
        private static final And EMPTY = new And(List.of());
    }

    record Or(List<Filter> filters) implements Filter {}

    record Not(Filter filter) implements Filter {}

    /** In a source's own filter, lets its soft-deleted rows count too. The passes leave only the filter within. */
    record EvenDeleted(Filter filter) implements Filter {}

    default Filter and(Filter other) {
        return this == all() ? other : other == all() ? this : new And(List.of(this, other));
    }

    /** Whether it reads other rows than the one that it tests, or may do so. */
    default boolean hasSubquery() {
        return hasUserSql()
                || has(part -> part instanceof Exists
                        || part instanceof Among
                        || part instanceof InSelect
                        || part.subjects().stream().anyMatch(Expression::readsOtherRows));
    }

    /** Whether it hands columns of the row that it tests to the user's SQL, which may use them in a subquery. */
    default boolean hasUserSql() {
        return has(part -> part instanceof Named || part.subjects().stream().anyMatch(Expression::hasUserSql));
    }

    /** The values of the row that this predicate tests by itself, and not through its parts. */
    default List<Expression> subjects() {
        if (this instanceof Compare compare) {
            return List.of(compare.subject());
        } else if (this instanceof Like like) {
            return List.of(like.subject());
        } else if (this instanceof In in) {
            return in.subjects();
        } else if (this instanceof CompareColumns compare) {
            return List.of(compare.left(), compare.right());
        } else if (this instanceof InSelect in) {
            return List.of(in.subject());
        } else if (this instanceof Match match) {
            return List.of(match.subject());
        } else if (this instanceof Holds holds) {
            return List.of(holds.sql());
        }
        return this instanceof IsNull isNull ? List.of(isNull.subject()) : List.of();
    }

    private boolean has(Predicate<Filter> kind) {
        if (this instanceof Not not) {
            return not.filter().has(kind);
        }
        List<Filter> parts = this instanceof And and ? and.filters() : this instanceof Or or ? or.filters() : List.of();
        return kind.test(this) || parts.stream().anyMatch(part -> part.has(kind));
    }

    /** The link leads to a row that meets the filter. */
    static Filter exists(Link link, Filter filter) {
        return new Exists(Join.of(link, filter));
    }

    static Filter isNull(Field field) {
        return new IsNull(Expression.of(field));
    }

    static Filter equal(Field field, Object stored) {
        return new Compare(Expression.of(field), Conditions.Operator.EQUAL, Operand.of(stored));
    }

    /** The fields equal one of these tuples of their own values, in which null equals null. */
    static Filter matching(List<Field> fields, List<@Nullable Object[]> tuples) {
        List<Object[]> complete = new ArrayList<>();
        List<Filter> alternatives = new ArrayList<>();
        for (@Nullable Object[] tuple : tuples) {
            Object[] stored = stored(fields, tuple);
            if (stored != null) {
                complete.add(stored);
                continue;
            }
            List<Filter> each = new ArrayList<>();
            for (int i = 0; i < tuple.length; i++) {
                Object value = tuple[i];
                each.add(
                        value == null
                                ? isNull(fields.get(i))
                                : equal(fields.get(i), fields.get(i).toStored(value)));
            }
            alternatives.add(new And(each));
        }
        if (!complete.isEmpty()) {
            alternatives.add(new In(Expression.of(fields), Operand.of(keys(fields, complete))));
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Or(alternatives);
    }

    /** The stored form of the fields' own values; null if one of them is null. */
    static Object @Nullable [] stored(List<Field> fields, @Nullable Object[] tuple) {
        Object[] stored = new Object[tuple.length];
        for (int i = 0; i < tuple.length; i++) {
            Object value = tuple[i];
            if (value == null) {
                return null;
            }
            stored[i] = fields.get(i).toStored(value);
        }
        return stored;
    }

    static Keys keys(List<Field> fields, List<Object[]> storedTuples) {
        return new Keys(
                fields.size() == 1
                        ? List.of(fields.get(0).sqlType())
                        : fields.stream().map(Field::sqlType).toList(),
                storedTuples);
    }
}
