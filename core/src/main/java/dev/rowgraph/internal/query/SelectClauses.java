package dev.rowgraph.internal.query;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.query.Condition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a select says, as plain values that can be compared and printed. */
final class SelectClauses {

    private SelectClauses() {}

    /** By keyword, and without the clauses that have their default. */
    static Map<String, Object> of(SelectSpec select) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        all.put("from", select.type());
        all.put(
                "compute",
                select.computed().stream()
                        .map(each -> Map.entry(each.name(), each.term()))
                        .toList());
        all.put("where", plain(select.rowCondition()));
        all.put("groupBy", select.groupKeys());
        all.put("having", plain(select.groupCondition()));
        all.put(
                "orderBy",
                select.order().stream()
                        .map(order -> List.of(
                                Term.along(order.path(), Term.of(order.column())), order.descending() ? "desc" : "asc"))
                        .toList());
        all.put("deleted", select.deleted() == DeletedRows.EXCLUDE ? null : select.deleted());
        all.put("offset", select.offset() == 0 ? null : select.offset());
        all.put("limit", select.limit());
        all.put("after", select.cursor());
        all.put("attributes", select.named() != null && select.named().isEmpty() ? "none" : select.named());
        all.put("exclude", select.excluded());
        all.put("include", select.includes());
        all.put("follow", select.follows());
        all.put("followDepth", select.followDepth() == Integer.MAX_VALUE ? null : select.followDepth());
        all.put("referenceDepth", select.referenceDepth());
        all.put("withTotal", select.total() ? true : null);
        all.put("forUpdate", select.locks() ? select.locking() : null);
        all.put("timeout", select.timeout());
        Map<String, Object> given = new LinkedHashMap<>();
        all.forEach((keyword, value) -> {
            if (value != null && !value.equals(List.of()) && !value.equals(Map.of())) {
                given.put(keyword, value);
            }
        });
        return given;
    }

    static String print(SelectSpec select) {
        return of(select).entrySet().stream()
                .map(clause -> clause.getKey() + " " + clause.getValue())
                .collect(joining(", ", "Select(", ")"));
    }

    /** The parts of a condition, which print as an infix expression. */
    private record Words(List<?> words) {
        Words(@Nullable Object... words) {
            this(Stream.of(words).map(SelectClauses::plain).toList());
        }

        @Override
        public String toString() {
            return words.stream().map(String::valueOf).collect(joining(" ", "(", ")"));
        }
    }

    /** A handle is equal by its name alone, so an expression is replaced by its term. Arrays become lists. */
    private static @Nullable Object plain(@Nullable Object part) {
        if (part instanceof Column<?> column) {
            return Term.of(column);
        } else if (part instanceof byte[] bytes) {
            return java.nio.ByteBuffer.wrap(bytes);
        } else if (part instanceof Object[] tuple) {
            return plain(Arrays.asList(tuple));
        } else if (part instanceof List<?> list) {
            return list.stream().map(SelectClauses::plain).toList();
        }
        return part instanceof Condition condition ? words(condition) : part;
    }

    private static Object words(Condition condition) {
        if (condition instanceof Conditions.Compare compare) {
            return new Words(
                    compare.column(),
                    compare.operator().sql(),
                    new Term.Literal(requireNonNull(plain(compare.value()))));
        } else if (condition instanceof Conditions.CompareColumns compare) {
            return new Words(compare.left(), compare.operator().sql(), compare.right());
        } else if (condition instanceof Conditions.In in) {
            return new Words(in.column(), "in", in.values());
        } else if (condition instanceof Conditions.InSelect in) {
            return new Words(in.column(), "in", in.selected(), "of", in.select());
        } else if (condition instanceof Conditions.Like like) {
            return new Words(
                    like.column(),
                    like.ignoreCase() ? "ilike" : "like",
                    new Term.Literal(like.pattern().text()));
        } else if (condition instanceof Conditions.Match match) {
            return new Words(match.column(), "has", match.matcher(), match.value());
        } else if (condition instanceof Conditions.Matching matching) {
            return new Words(matching.columns(), "in", matching.tuples());
        } else if (condition instanceof Conditions.IsNull isNull) {
            return new Words(isNull.attribute(), "is null");
        } else if (condition instanceof Conditions.Through through) {
            return new Words("any", through.relation(), through.condition());
        } else if (condition instanceof Conditions.Not not) {
            return new Words("not", not.condition());
        } else if (condition instanceof Conditions.And and) {
            return new Words("all of", and.conditions());
        }
        return condition instanceof Conditions.Or or ? new Words("any of", or.conditions()) : condition;
    }
}
