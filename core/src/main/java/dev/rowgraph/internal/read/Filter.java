package dev.rowgraph.internal.read;

import dev.rowgraph.domain.NamedCondition;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.LikePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition that is resolved against the domain, with its values in stored form. */
public sealed interface Filter {
    /** Matches every row. It is one instance, so that it can be told by identity. */
    static Filter all() {
        return And.EMPTY;
    }

    record Compare(Field field, String operator, Object value) implements Filter {}

    record In(List<Field> fields, Keys keys) implements Filter {}

    record Like(Field field, LikePattern pattern, boolean ignoreCase) implements Filter {}

    record IsNull(Field field) implements Filter {}

    /** @param link a direct one */
    record Exists(Link link, Filter filter) implements Filter {}

    /** As {@link Exists}, for a filter that matches so few rows that the database should start from them. Never negated. */
    record Among(Link link, Filter filter) implements Filter {}

    record Named(String name, NamedCondition condition, List<Field> columns, List<@Nullable Object> values)
            implements Filter {}

    record And(List<Filter> filters) implements Filter {
        private static final And EMPTY = new And(List.of());
    }

    record Or(List<Filter> filters) implements Filter {}

    record Not(Filter filter) implements Filter {}

    default Filter and(Filter other) {
        return this == all() ? other : other == all() ? this : new And(List.of(this, other));
    }

    /** Whether it reads other rows than the one that it tests, or may do so. */
    default boolean hasSubquery() {
        if (this instanceof Not not) {
            return not.filter().hasSubquery();
        }
        List<Filter> parts = this instanceof And and ? and.filters() : this instanceof Or or ? or.filters() : List.of();
        return this instanceof Exists
                || this instanceof Among
                || this instanceof Named
                || parts.stream().anyMatch(Filter::hasSubquery);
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
                                ? new IsNull(fields.get(i))
                                : new Compare(fields.get(i), "=", fields.get(i).toStored(value)));
            }
            alternatives.add(new And(each));
        }
        if (!complete.isEmpty()) {
            alternatives.add(new In(fields, keys(fields, complete)));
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
