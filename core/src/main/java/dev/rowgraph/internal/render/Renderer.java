package dev.rowgraph.internal.render;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.sql.Gaps;
import dev.rowgraph.internal.sql.Sql;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Renders the sources and expressions of one statement, and gives out its aliases. The text holds {@link Gaps} where
 * values go, so it can be kept, and written again with other values.
 */
final class Renderer {
    private final Dialect dialect;
    private final SqlNames names;
    private final Gaps gaps = new Gaps();
    private final FilterSql filters = new FilterSql(this);
    private final ExpressionSql expressions = new ExpressionSql(this);
    private int aliases;

    Renderer(Dialect dialect) {
        this.dialect = dialect;
        names = new SqlNames(dialect);
    }

    Dialect dialect() {
        return dialect;
    }

    SqlNames names() {
        return names;
    }

    String gap(Gaps.Gap gap) {
        return gaps.mark(gap);
    }

    Gaps.Gap parse(String text) {
        return gaps.parse(text);
    }

    /** An empty statement, into which the rendered texts can be written with these values. */
    Sql statement(List<Object> values) {
        return dialect.sql().filling(gaps, values);
    }

    TableRef open(Source source) {
        return new TableRef(source, UserSql.ALIAS_PREFIX + aliases++);
    }

    /** The source with its alias, for a from clause. Its filter belongs in {@link #where} or {@link #and}. */
    String from(TableRef table) {
        return rows(table.source()) + " " + table.alias();
    }

    private String rows(Source source) {
        if (source instanceof Source.Groups groups) {
            return groups(requireNonNull(groups.type().grouping()), open(groups.rows()));
        } else if (source instanceof Source.Summary summary) {
            return new SummarySql(this, summary).ofAllRows();
        }
        String query = source.type().query();
        return query != null ? UserSql.enclosed(query) : names.table(source.type());
    }

    private String groups(Grouping grouping, TableRef rows) {
        Map<String, String> keys = new LinkedHashMap<>();
        grouping.keys().forEach((name, field) -> keys.put(name, column(rows, field)));
        Map<String, String> aggregates = new LinkedHashMap<>();
        grouping.aggregates()
                .forEach((name, sql) -> aggregates.put(
                        name, UserSql.of(sql, expressions(rows, Expression.operands(grouping.source(), sql)))));
        return groups(names, keys, aggregates, from(rows) + where(rows));
    }

    /** A derived table of groups. The keys and aggregates are SQL, by the names of their columns. */
    static String groups(SqlNames names, Map<String, String> keys, Map<String, String> aggregates, String rows) {
        String selected = Stream.concat(keys.entrySet().stream(), aggregates.entrySet().stream())
                .map(item -> item.getValue() + " as " + names.identifiers().quote(item.getKey()))
                .collect(joining(", "));
        return "(select " + selected + " from " + rows + " group by " + String.join(", ", keys.values()) + ")";
    }

    /** The source's filter as a where clause with a leading space, or nothing. */
    String where(TableRef table) {
        return filters.after(" where ", table);
    }

    /** The source's filter as one more term of a condition, or nothing. */
    String and(TableRef table) {
        return filters.after(" and ", table);
    }

    String filter(TableRef table, Filter filter) {
        return filters.render(table, filter);
    }

    String expression(TableRef table, Expression expression) {
        return expressions.render(table, expression);
    }

    /** As {@link #expression}, where the from clause will have the table's {@link #joins}, which are faster than subqueries. */
    String joined(TableRef table, Expression expression) {
        if (!(expression instanceof Expression.Related related)) {
            return expression(table, expression);
        }
        TableRef reached = table;
        for (Join step : related.join().steps()) {
            reached = reached.joined().computeIfAbsent(step.link(), link -> open(step.target()));
        }
        return joined(reached, related.value());
    }

    /** The junction with its filter, for a from clause. One that can hold a pair twice would give its member twice. */
    String pairsOnce(TableRef junction, Link link) {
        boolean unique = junction.source().type().isStrictlyUnique(link.pairFields());
        if (unique && junction.source().filter() == Filter.all()) {
            return from(junction);
        }
        TableRef inner = open(junction.source());
        return "(select " + (unique ? "" : "distinct ") + String.join(", ", columns(inner, link.pairFields()))
                + " from " + from(inner) + where(inner) + ") " + junction.alias();
    }

    List<String> expressions(TableRef table, List<Expression> expressions) {
        return expressions.stream().map(each -> expression(table, each)).toList();
    }

    String column(TableRef table, Field field) {
        return expression(table, Expression.of(field));
    }

    List<String> columns(TableRef table, List<Field> fields) {
        return expressions(table, Expression.of(fields));
    }

    /** The expression as an item of a select list, in the form in which the dialect reads it. */
    String selected(TableRef table, Expression expression) {
        return dialect.values().selected(expression(table, expression), expression.type());
    }

    String selected(TableRef table, ReadPlan plan) {
        StringJoiner list = new StringJoiner(", ");
        plan.output().selected().forEach(each -> list.add(selected(table, each)));
        return list.toString();
    }

    /** The joins that the expressions rendered so far need. */
    String joins(TableRef table) {
        StringBuilder joins = new StringBuilder();
        table.joined()
                .forEach((link, target) ->
                        joins.append(leftJoin(table, link, target)).append(joins(target)));
        return joins.toString();
    }

    String leftJoin(TableRef table, Link link, TableRef target) {
        return " left join " + from(target) + " on " + pairs(table, link, target) + and(target);
    }

    /** That the target's columns equal the table's, for a direct link. */
    String pairs(TableRef table, Link link, TableRef target) {
        StringJoiner pairs = new StringJoiner(" and ");
        for (int i = 0; i < link.sourceFields().size(); i++) {
            pairs.add(column(target, link.targetFields().get(i))
                    + equality(link, i)
                    + column(table, link.sourceFields().get(i)));
        }
        return pairs.toString();
    }

    /** The operator, between spaces, for one pair of a link's columns. */
    String equality(Link link, int pair) {
        return " "
                + dialect.comparisons()
                        .operator(
                                "=",
                                link.targetFields().get(pair).sqlType(),
                                link.sourceFields().get(pair).sqlType())
                + " ";
    }
}
