package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import java.util.List;
import java.util.StringJoiner;

/** Renders predicates. Each result can stand beside an {@code and} without parentheses. */
final class FilterSql {
    /** Longer chains of and or or are nested, since some parsers limit the depth of an expression. */
    private static final int LONGEST_CHAIN = 50;

    private final Renderer renderer;

    FilterSql(Renderer renderer) {
        this.renderer = renderer;
    }

    /** The keyword and the source's filter, or nothing if every row matches. */
    String after(String keyword, TableRef table) {
        Filter filter = table.source().filter();
        return filter == Filter.all() ? "" : keyword + render(table, filter);
    }

    String render(TableRef table, Filter filter) {
        Dialect dialect = renderer.dialect();
        if (filter instanceof Filter.Compare compare) {
            String subject = renderer.expression(table, compare.subject());
            return renderer.gap((sql, values) -> dialect.comparisons()
                    .compare(
                            sql,
                            subject,
                            compare.subject().type(),
                            compare.operator().sql(),
                            compare.value().in(values)));
        } else if (filter instanceof Filter.In in) {
            List<String> subjects = renderer.expressions(table, in.subjects());
            return renderer.gap((sql, values) -> {
                dialect.keySets().in(sql.add("("), subjects, in.keys().in(values));
                sql.add(")");
            });
        } else if (filter instanceof Filter.Like like) {
            String subject = renderer.expression(table, like.subject());
            return renderer.gap((sql, values) -> dialect.comparisons()
                    .like(sql, subject, like.subject().type(), like.pattern().in(values), like.ignoreCase()));
        } else if (filter instanceof Filter.IsNull isNull) {
            return renderer.expression(table, isNull.subject()) + " is null";
        } else if (filter instanceof Filter.CompareColumns compare) {
            return comparable(table, compare.left()) + " "
                    + dialect.comparisons()
                            .operator(
                                    compare.operator().sql(),
                                    compare.left().type(),
                                    compare.right().type())
                    + " " + comparable(table, compare.right());
        } else if (filter instanceof Filter.InSelect in) {
            TableRef rows = renderer.open(in.source());
            return comparable(table, in.subject()) + " in (select " + comparable(rows, in.value()) + " from "
                    + renderer.from(rows) + renderer.where(rows) + ")";
        } else if (filter instanceof Filter.Match match) {
            return match(table, match);
        } else if (filter instanceof Filter.Holds holds) {
            return renderer.expression(table, holds.sql());
        } else if (filter instanceof Filter.Exists exists) {
            return subquery(table, exists.join().steps(), false);
        } else if (filter instanceof Filter.Among among) {
            return subquery(table, among.join().steps(), true);
        } else if (filter instanceof Filter.Refers refers) {
            return render(table, refers.foreignKey());
        } else if (filter instanceof Filter.Named named) {
            List<String> columns = renderer.expressions(table, named.columns());
            return renderer.gap((sql, values) ->
                    UserSql.writeCondition(sql, named, columns, named.values().in(values)));
        } else if (filter instanceof Filter.Not not) {
            return negated(table, not.filter());
        } else if (filter instanceof Filter.Or or) {
            return chain(table, or.filters(), " or ", "1 = 0");
        }
        return chain(table, ((Filter.And) filter).filters(), " and ", "1 = 1");
    }

    private String comparable(TableRef table, Expression value) {
        return renderer.dialect().comparisons().comparable(renderer.expression(table, value), value.type());
    }

    private String match(TableRef table, Filter.Match match) {
        Functions functions = renderer.dialect().functions();
        Functions.Argument subject = new Functions.Argument(
                renderer.expression(table, match.subject()), match.subject().type());
        return renderer.gap((sql, values) -> {
            Object value = match.value().in(values);
            switch (match.matcher()) {
                case ELEMENT -> functions.has(sql, subject, value);
                case UNACCENTED -> functions.containsUnaccented(sql, subject, value.toString());
                case FULL_TEXT -> functions.matchesWords(sql, subject.sql(), value.toString());
            }
        });
    }

    /** Not every database sees through a double negation to an index. */
    private String negated(TableRef table, Filter filter) {
        Filter plain = filter instanceof Filter.Refers refers ? refers.foreignKey() : filter;
        return plain instanceof Filter.Not twice ? render(table, twice.filter()) : "not (" + render(table, plain) + ")";
    }

    /** @param fromTarget whether the database should find the related rows first, which {@code in} asks for */
    private String subquery(TableRef table, List<Join> steps, boolean fromTarget) {
        Link link = steps.get(0).link();
        TableRef target = renderer.open(steps.get(0).target());
        String further =
                steps.size() == 1 ? "" : " and " + subquery(target, steps.subList(1, steps.size()), fromTarget);
        String terms = renderer.and(target) + further;
        String from = " from " + renderer.from(target) + renderer.joins(target);
        if (fromTarget && suitsIn(link.sourceFields())) {
            return "(" + String.join(", ", renderer.columns(table, link.sourceFields())) + ") in (select "
                    + String.join(", ", renderer.columns(target, link.targetFields())) + from
                    + terms.replaceFirst("^ and ", " where ") + ")";
        }
        return "exists (select 1" + from + " where " + renderer.pairs(table, link, target) + terms + ")";
    }

    /** An {@code in} compares by the standard operator, and several columns only where rows can be compared. */
    private boolean suitsIn(List<Field> columns) {
        return (columns.size() == 1 || renderer.dialect().comparisons().comparesRows())
                && columns.stream().noneMatch(field -> field.sqlType().hasOwnOperators());
    }

    private String chain(TableRef table, List<Filter> filters, String operator, String ifEmpty) {
        StringJoiner chain = new StringJoiner(operator, "(", ")").setEmptyValue("(" + ifEmpty + ")");
        if (filters.size() <= LONGEST_CHAIN) {
            filters.forEach(filter -> chain.add(render(table, filter)));
        } else {
            int half = filters.size() / 2;
            chain.add(chain(table, filters.subList(0, half), operator, ifEmpty));
            chain.add(chain(table, filters.subList(half, filters.size()), operator, ifEmpty));
        }
        return chain.toString();
    }
}
