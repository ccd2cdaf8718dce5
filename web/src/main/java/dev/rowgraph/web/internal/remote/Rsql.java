package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a filter as RSQL. That has no "not", so a negation is pushed down to the comparisons, as SQL's logic allows. */
final class Rsql {
    private static final Map<String, String> OPERATORS =
            Map.of("=", "==", "<>", "!=", "<", "=lt=", "<=", "=le=", ">", "=gt=", ">=", "=ge=");
    private static final Map<String, String> OPPOSITES =
            Map.of("=", "<>", "<>", "=", "<", ">=", "<=", ">", ">", "<=", ">=", "<");
    private static final Pattern PLAIN = Pattern.compile("[\\w.:+*-]+");
    private static final Pattern WORD_OPERATOR = Pattern.compile("and|or");

    /** A composite key becomes an "or" of its own in SQL, of which databases take only so many. */
    private static final int MOST_ALTERNATIVES = 200;

    private final TypeModel type;

    private final Function<Expression, String> names;

    private Rsql(TypeModel type, Function<Expression, String> names) {
        this.type = type;
        this.names = names;
    }

    static String of(TypeModel type, Filter filter) {
        return of(type, filter, ComputeParameter::attribute);
    }

    /** @param names gives the selector for an expression */
    static String of(TypeModel type, Filter filter, Function<Expression, String> names) {
        return new Rsql(type, names).write(filter, false, false);
    }

    /**
     * The filters that together match these tuples, each short enough if it can be.
     *
     * @param length how long a filter counts as
     */
    static List<String> split(
            TypeModel type,
            List<Field> fields,
            List<@Nullable Object[]> tuples,
            Limits limits,
            ToIntFunction<String> length) {
        String whole = of(type, Filter.matching(fields, tuples));
        if (tuples.size() <= 1
                || (length.applyAsInt(whole) <= limits.get(Limit.MAX_FILTER_LENGTH)
                        && (fields.size() == 1 || tuples.size() <= MOST_ALTERNATIVES))) {
            return tuples.isEmpty() ? List.of() : List.of(whole);
        }
        int half = tuples.size() / 2;
        return Stream.of(tuples.subList(0, half), tuples.subList(half, tuples.size()))
                .flatMap(part -> split(type, fields, part, limits, length).stream())
                .toList();
    }

    /** @param inAnd whether an "or" needs parentheses here */
    private String write(Filter filter, boolean negated, boolean inAnd) {
        if (filter instanceof Filter.Not not) {
            return write(not.filter(), !negated, inAnd);
        } else if (filter instanceof Filter.And and) {
            return join(and.filters(), !negated, negated, inAnd);
        } else if (filter instanceof Filter.Or or) {
            return join(or.filters(), negated, negated, inAnd);
        } else if (filter instanceof Filter.Compare compare) {
            return names.apply(compare.subject())
                    + operator(compare.operator(), negated)
                    + value(compare.value().value());
        } else if (filter instanceof Filter.CompareColumns compare
                && compare.left().type().isNumber()) {
            Expression difference = new Expression.Call(
                    Field.adHoc(type, "difference", SqlType.of(ValueType.DECIMAL)),
                    Scalar.SUBTRACT,
                    compare.subjects());
            return names.apply(difference) + operator(compare.operator(), negated) + "0";
        } else if (filter instanceof Filter.Match match && !negated) {
            return names.apply(match.subject()) + "=has=" + value(match.value().value());
        } else if (filter instanceof Filter.In in) {
            return in.subjects().size() == 1
                    ? names.apply(in.subjects().get(0))
                            + (negated ? "=out=" : "=in=")
                            + list(in.keys().value().rows().stream().map(key -> key[0]))
                    : write(alternatives(in), negated, inAnd);
        } else if (filter instanceof Filter.IsNull isNull) {
            return names.apply(isNull.subject()) + "=null=" + !negated;
        } else if (filter instanceof Filter.Like like) {
            return names.apply(like.subject())
                    + (negated ? "=not" : "=")
                    + (like.ignoreCase() ? "ilike=" : "like=")
                    + value(pattern(like.pattern().value()));
        } else if (filter instanceof Filter.Exists exists) {
            Source target = exists.join().target();
            return exists.join().link().name()
                    + (negated ? "=none=" : "=any=")
                    + value(of(target.type(), target.filter()));
        } else if (filter instanceof Filter.Refers refers) {
            return write(refers.foreignKey(), negated, inAnd);
        } else if (filter instanceof Filter.Named named) {
            return named(named, negated);
        }
        throw Server.unsupported(
                filter instanceof Filter.Holds
                        ? "your own SQL"
                        : filter instanceof Filter.InSelect
                                ? "a select in a condition"
                                : filter instanceof Filter.Match
                                        ? "the negation of has"
                                        : filter instanceof Filter.CompareColumns
                                                ? "a comparison of two columns that are not numbers"
                                                : "the condition "
                                                        + filter.getClass().getSimpleName());
    }

    private static String operator(Conditions.Operator operator, boolean negated) {
        return requireNonNull(OPERATORS.get(negated ? OPPOSITES.get(operator.sql()) : operator.sql()));
    }

    private String join(List<Filter> parts, boolean and, boolean negated, boolean inAnd) {
        if (parts.size() == 1) {
            return write(parts.get(0), negated, inAnd);
        } else if (parts.isEmpty()) {
            Filter isNull = Filter.isNull(type.key().get(0));
            return join(List.of(isNull, new Filter.Not(isNull)), !and, false, inAnd);
        }
        String joined =
                parts.stream().map(part -> write(part, negated, and)).collect(Collectors.joining(and ? ";" : ","));
        return inAnd && !and ? "(" + joined + ")" : joined;
    }

    private static Filter alternatives(Filter.In in) {
        return new Filter.Or(in.keys().value().rows().stream()
                .<Filter>map(key -> new Filter.And(IntStream.range(0, key.length)
                        .<Filter>mapToObj(i -> Filter.equal(in.subjects().get(i).field(), key[i]))
                        .toList()))
                .toList());
    }

    private String named(Filter.Named named, boolean negated) {
        if (negated || named.values().value().stream().anyMatch(Objects::isNull)) {
            throw Server.unsupported(
                    (negated ? "the negation" : "a null value") + " of the named condition " + named.name());
        }
        return named.name().substring(type.name().length() + 1) + "=where=" + list(named.values().value().stream());
    }

    /** Two stars are one literal star and are read first, so a literal star cannot follow a wildcard. */
    private static String pattern(LikePattern pattern) {
        String kinds = pattern.translate("%", "_", c -> c == '*' ? "*" : "x");
        if (kinds.contains("_")) {
            throw Server.unsupported("the wildcard _ in a pattern. Escape it as \\_, or use %");
        } else if (kinds.contains("%*")) {
            throw Server.unsupported("a pattern with a literal * right after a wildcard");
        }
        String literals = pattern.translate("%", "_", String::valueOf);
        StringBuilder stars = new StringBuilder();
        for (int i = 0; i < kinds.length(); i++) {
            char kind = kinds.charAt(i);
            stars.append(kind == '*' ? "**" : kind == 'x' ? literals.charAt(i) : kinds.startsWith("%%", i) ? "" : "*");
        }
        return stars.toString();
    }

    private static String list(Stream<?> values) {
        return values.map(Rsql::value).collect(Collectors.joining(",", "(", ")"));
    }

    private static String value(Object value) {
        String text = ValueText.format(value);
        return PLAIN.matcher(text).matches() && !WORD_OPERATOR.matcher(text).matches() ? text : quoted(text);
    }

    static String quoted(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
