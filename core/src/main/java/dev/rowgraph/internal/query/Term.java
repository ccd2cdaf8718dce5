package dev.rowgraph.internal.query;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as its author wrote it. It holds handles, and knows no domain. */
@Spi
public sealed interface Term {

    /** A column of the row. */
    record Value(Column<?> column) implements Term {
        @Override
        public String toString() {
            return column.name();
        }
    }

    record Literal(Object value) implements Term {
        @Override
        public String toString() {
            return value instanceof Number
                    ? value.toString()
                    : "'" + value.toString().replace("'", "\\'") + "'";
        }
    }

    /** The row itself, which can only be counted. */
    record WholeRow() implements Term {
        @Override
        public String toString() {
            return "*";
        }
    }

    /** A term of the rows that a relation leads to. */
    record Through(Relation<?> relation, Term term) implements Term {
        @Override
        public List<Term> arguments() {
            return List.of(term);
        }

        @Override
        public String toString() {
            return relation.name() + "." + term;
        }
    }

    record Call(Scalar function, List<Term> arguments) implements Term {
        @Override
        public String toString() {
            return function.format(arguments.stream().map(Term::toString).toList());
        }
    }

    /** @param filter on the rows at the end of the {@link #collection}; null for all */
    record Aggregate(
            Aggregation function, Term argument, @Nullable Condition filter) implements Term {

        /** The path to the members that it is taken over; empty if it is taken over the rows of a group. */
        public List<Relation<?>> collection() {
            return collectionIn(argument);
        }

        /** The longest path that ends in a to-many. */
        private static List<Relation<?>> collectionIn(Term term) {
            if (term instanceof Aggregate) {
                return List.of();
            } else if (term instanceof Through through) {
                List<Relation<?>> rest = collectionIn(through.term());
                return rest.isEmpty() && !(through.relation() instanceof ToMany)
                        ? rest
                        : Stream.concat(Stream.of(through.relation()), rest.stream())
                                .toList();
            }
            return term.arguments().stream()
                    .map(Aggregate::collectionIn)
                    .max(Comparator.comparingInt(List::size))
                    .orElse(List.of());
        }

        @Override
        public List<Term> arguments() {
            return List.of(argument);
        }

        @Override
        public String toString() {
            return function.symbol() + "(" + argument + (filter == null ? "" : "," + filter) + ")";
        }
    }

    /** @param kind {@code JSON} for the member as it is, or {@code DECIMAL} or {@code TEXT} */
    record JsonMember(Term json, List<String> path, ValueType kind) implements Term {
        @Override
        public List<Term> arguments() {
            return List.of(json);
        }

        @Override
        public String toString() {
            String member = json + path.stream().map(name -> "." + name).collect(joining());
            return kind == ValueType.JSON ? member : (kind == ValueType.TEXT ? "text(" : "number(") + member + ")";
        }
    }

    /** The user's own SQL, whose texts surround the arguments. */
    record OwnSql(List<String> texts, List<Term> arguments, Class<?> valueClass) implements Term {

        /** Quoted text and comments, in which nothing counts; then a parameter, as group 1. */
        private static final Pattern PARAMETER =
                Pattern.compile("'[^']*+'|\"[^\"]*+\"|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/|\\?\\?|(\\?)", Pattern.DOTALL);

        /** @param arguments a column, an expression or a value for each {@code ?} */
        public static OwnSql parse(String sql, Class<?> valueClass, Object[] arguments) {
            List<String> texts = new ArrayList<>();
            int end = 0;
            for (Matcher found = PARAMETER.matcher(sql); found.find(); ) {
                if (found.group(1) != null) {
                    texts.add(sql.substring(end, found.start()));
                    end = found.end();
                }
            }
            if (texts.size() != arguments.length) {
                throw new IllegalArgumentException(
                        "The SQL takes " + texts.size() + " arguments, but was given " + arguments.length + ": " + sql);
            }
            texts.add(sql.substring(end));
            return new OwnSql(
                    List.copyOf(texts), Stream.of(arguments).map(Term::of).toList(), valueClass);
        }

        @Override
        public String toString() {
            return "sql(" + String.join("?", texts) + ", " + arguments + ")";
        }
    }

    default List<Term> arguments() {
        return List.of();
    }

    /** The term for a column, an expression or a value. */
    static Term of(Object operand) {
        if (operand instanceof ExpressionSpec<?> expression) {
            return expression.term();
        }
        return operand instanceof Column<?> column ? new Value(column) : new Literal(requireNonNull(operand, "value"));
    }

    /** The term, for the rows at the end of a path. */
    static Term along(List<? extends Relation<?>> path, Term term) {
        return path.isEmpty() ? term : new Through(path.get(0), along(path.subList(1, path.size()), term));
    }

    /** Whether it aggregates the select's own rows, and so turns them into groups. */
    default boolean makesGroups() {
        return this instanceof Aggregate aggregate
                ? aggregate.collection().isEmpty()
                : !(this instanceof Through) && arguments().stream().anyMatch(Term::makesGroups);
    }

    /** Whether it is a member of a json column, which may be a number in one row and text in the next. */
    default boolean isUntypedMember() {
        return this instanceof Through through
                ? through.term().isUntypedMember()
                : this instanceof JsonMember member && member.kind() == ValueType.JSON;
    }

    /** A JSON value as a number or as text. */
    default Term as(ValueType kind) {
        return new JsonMember(this, List.of(), kind);
    }
}
