package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.render.RowSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.ValueLimits;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.WriteAction;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes up values for one column of a unique key that no row has, and that the column's checks are likely to accept. */
final class SpareValues {
    private static final int MOST_VALUES_READ = 10_000;
    private static final int RANDOM_ATTEMPTS = 5;

    /** One kind of value. It leaves out the rows for which it has none. */
    interface Attempt {
        Map<WriteAction, @Nullable Object> valuesFor(List<WriteAction> holders);
    }

    private enum Where {
        ABOVE,
        BELOW,
        BETWEEN,

        /** Out of the way of rivals that append. */
        FAR_ABOVE
    }

    private final Session session;
    private final CandidateKey key;
    private final Field column;

    /** The other columns of the key. Only rows that agree in them can collide. */
    private final List<Field> scope;

    private final Set<Object> assigned = new HashSet<>();

    SpareValues(Session session, CandidateKey key, Field column, List<WriteAction> writes) {
        this.session = session;
        this.key = key;
        this.column = column;
        scope = key.fields().stream().filter(field -> field != column).toList();
        for (WriteAction action : writes) {
            Object value = action.type() == key.type() ? action.after().value(column) : null;
            if (value != null) {
                assigned.add(Values.canonical(value));
            }
        }
    }

    static boolean isReferredTo(Field column) {
        return column.owner().inverseLinks().stream()
                .anyMatch(link -> link.sourceFields().contains(column));
    }

    /** The likeliest first. */
    List<Attempt> attempts() {
        List<Attempt> attempts = new ArrayList<>();
        // With "on update cascade", a null would cut the children off for good.
        if (column.column().nullable()
                && !key.index().nullsEqual()
                && !isReferredTo(column)
                && !key.type().inPrimaryKey(column)) {
            attempts.add(SpareValues::nulls);
        }
        Class<?> valueClass = column.valueClass();
        if (column.isConverted()
                || key.type().owningLinks().stream()
                        .anyMatch(link ->
                                link.constraint() != null && link.sourceFields().contains(column))) {
            return attempts;
        } else if (Number.class.isAssignableFrom(valueClass) || Temporal.class.isAssignableFrom(valueClass)) {
            Stream.of(Where.values()).forEach(where -> attempts.add(holders -> counted(holders, where)));
        } else if (valueClass == UUID.class || column.valueType() == ValueType.TEXT) {
            attempts.addAll(Collections.<Attempt>nCopies(RANDOM_ATTEMPTS, this::random));
        }
        return attempts;
    }

    private static Map<WriteAction, @Nullable Object> nulls(List<WriteAction> holders) {
        Map<WriteAction, @Nullable Object> values = new LinkedHashMap<>();
        holders.forEach(holder -> values.put(holder, null));
        return values;
    }

    private Map<WriteAction, @Nullable Object> counted(List<WriteAction> holders, Where where) {
        Map<WriteAction, @Nullable Object> values = new LinkedHashMap<>();
        Map<Object, List<WriteAction>> byScope = holders.stream()
                .collect(Collectors.groupingBy(
                        holder -> Values.keyOf(scopeOf(holder)), LinkedHashMap::new, Collectors.toList()));
        for (List<WriteAction> alike : byScope.values()) {
            List<Object> stored = read(scopeOf(alike.get(0)), where);
            Set<Object> taken = stored.stream().map(Values::canonical).collect(Collectors.toSet());
            Object value = stored.isEmpty()
                    ? null
                    : step(
                            stored.get(0),
                            where == Where.FAR_ABOVE
                                    ? ThreadLocalRandom.current().nextInt(1000, 20_000)
                                    : 0);
            for (WriteAction holder : alike) {
                do {
                    value = value == null ? null : step(value, where == Where.BELOW ? -1 : 1);
                } while (value != null
                        && (taken.contains(Values.canonical(value)) || assigned.contains(Values.canonical(value))));
                if (value != null) {
                    values.put(holder, value);
                }
            }
        }
        return values;
    }

    private @Nullable Object[] scopeOf(WriteAction holder) {
        return requireNonNull(holder.before()).identifyingValues(scope);
    }

    /** The highest or the lowest value of a scope, or the values from the lowest up. */
    private List<Object> read(@Nullable Object[] scopeValues, Where where) {
        Dialect dialect = session.dialect();
        ValueReader reader = dialect.values().reader(column.sqlType());
        Sql query = where == Where.BETWEEN
                ? RowSql.ascending(dialect, column, scope, scopeValues)
                : RowSql.extreme(dialect, column, where != Where.BELOW, scope, scopeValues);
        List<Object> values = new ArrayList<>();
        session.query(
                query,
                MOST_VALUES_READ,
                result -> Optional.ofNullable(reader.read(result, 1)).ifPresent(values::add));
        return values;
    }

    /** The value so many units, days or seconds further on; null if the column cannot hold that. */
    private @Nullable Object step(Object value, int steps) {
        Object next;
        try {
            if (value instanceof Temporal time) {
                next = time.plus(steps, time.isSupported(ChronoUnit.SECONDS) ? ChronoUnit.SECONDS : ChronoUnit.DAYS);
            } else {
                next = column.parse(new BigDecimal(value.toString())
                        .add(BigDecimal.valueOf(steps))
                        .toPlainString());
            }
        } catch (BadValueException | NumberFormatException | DateTimeException outOfRange) {
            return null;
        }
        // A large floating-point number has no neighbour so near.
        return (steps != 0 && Values.same(value, next)) || ValueLimits.check(column.sqlType(), next) != null
                ? null
                : next;
    }

    private Map<WriteAction, @Nullable Object> random(List<WriteAction> holders) {
        Map<WriteAction, @Nullable Object> values = new LinkedHashMap<>();
        for (WriteAction holder : holders) {
            Object own = requireNonNull(holder.before()).value(column);
            for (int i = 0; i < RANDOM_ATTEMPTS && own != null && !values.containsKey(holder); i++) {
                Object value = own instanceof String text ? alike(text) : UUID.randomUUID();
                if (!value.equals(own) && assigned.add(value)) {
                    values.put(holder, value);
                }
            }
        }
        return values;
    }

    /** Other letters and digits in the same pattern, since a check on text is mostly about its length and form. */
    private static String alike(String text) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        StringBuilder other = new StringBuilder();
        text.codePoints()
                .forEach(each -> other.appendCodePoint(
                        Character.isDigit(each)
                                ? '0' + random.nextInt(10)
                                : Character.isLetter(each)
                                        ? (Character.isUpperCase(each) ? 'A' : 'a') + random.nextInt(26)
                                        : each));
        return other.toString();
    }
}
