package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.type.ValueText;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the expressions of one place in a graph as its {@code compute}, since other parameters can only name them. */
final class ComputeParameter {

    private static final Pattern PLAIN_NAME = Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS);

    private final Source source;
    private final Map<String, String> names = new HashMap<>();
    private final StringJoiner definitions = new StringJoiner(",");

    ComputeParameter(Source source) {
        this.source = source;
    }

    void define(String name, Expression value) {
        String text = text(value, List.of());
        names.putIfAbsent(text, name);
        definitions.add(name + ":" + text);
    }

    /** The name of an attribute, or one that is defined for the expression. */
    String name(Expression value) {
        if (isAttribute(value)) {
            return value.field().name();
        }
        String text = text(value, List.of());
        if (!names.containsKey(text)) {
            define("rg_x" + names.size(), value);
        }
        return requireNonNull(names.get(text));
    }

    /** As {@link #name}, in a filter that has no {@code compute} beside it. */
    static String attribute(Expression value) {
        if (!isAttribute(value)) {
            throw Server.unsupported("an expression in the condition of a write, of an aggregate, or on related rows");
        }
        return value.field().name();
    }

    private static boolean isAttribute(Expression value) {
        return (value instanceof Expression.Column || value instanceof Expression.Computed)
                && !value.field().isAdHoc();
    }

    /** @param path the relations that lead to the rows that the expression is about */
    private String text(Expression value, List<String> path) {
        String prefix = path.stream().map(step -> step + ".").collect(joining());
        if (isAttribute(value)) {
            return prefix + value.field().name();
        } else if (value instanceof Expression.Column && source instanceof Source.Summary groups) {
            return text(groups.columns().get(groups.indexOf(value.field())).value(), path);
        } else if (value instanceof Expression.Literal literal) {
            Object given = literal.value().value();
            return given instanceof BigDecimal number ? number.toPlainString() : Rsql.quoted(ValueText.format(given));
        } else if (value instanceof Expression.Related related) {
            return text(related.value(), along(path, List.of(related.join())));
        } else if (value instanceof Expression.Outer outer) {
            return text(outer.value(), path.subList(0, path.size() - outer.steps()));
        } else if (value instanceof Expression.Call call) {
            Stream<String> digits = call.function() == Scalar.ROUND
                    ? Stream.of(String.valueOf(call.type().scale()))
                    : Stream.empty();
            return call.function()
                    .format(Stream.concat(call.operands().stream().map(each -> text(each, path)), digits)
                            .toList());
        } else if (value instanceof Expression.JsonMember member
                && member.path().stream().allMatch(PLAIN_NAME.asMatchPredicate())) {
            return (member.type().isNumber() ? "number(" : "text(") + text(member.json(), path)
                    + member.path().stream().map(name -> "." + name).collect(joining()) + ")";
        } else if (value instanceof Expression.Aggregate aggregate) {
            return prefix + aggregate(aggregate);
        }
        throw Server.unsupported(
                value instanceof Expression.JsonMember ? "a json member with a - in its name" : "your own SQL");
    }

    private String aggregate(Expression.Aggregate aggregate) {
        List<Join> joins = aggregate.path();
        List<String> path = along(List.of(), joins);
        TypeModel members = joins.isEmpty()
                ? source.type()
                : joins.get(joins.size() - 1).target().type();
        return aggregate.function().symbol() + "("
                + (aggregate.value() == null ? String.join(".", path) : text(aggregate.value(), path))
                + (aggregate.filter() == Filter.all() ? "" : "," + Rsql.quoted(Rsql.of(members, aggregate.filter())))
                + ")";
    }

    private static List<String> along(List<String> path, List<Join> joins) {
        return Stream.concat(
                        path.stream(), joins.stream().map(join -> join.link().name()))
                .toList();
    }

    @Override
    public String toString() {
        return definitions.toString();
    }
}
