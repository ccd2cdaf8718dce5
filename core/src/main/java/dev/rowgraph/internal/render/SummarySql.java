package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Computation;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.Source;
import java.util.StringJoiner;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * The derived table of a select's groups. An inner select works out each row's keys and operands first, so the grouping
 * itself names only columns: databases do not recognise an expression with parameters or subqueries when it is repeated.
 */
final class SummarySql {

    private final Renderer renderer;
    private final Source.Summary summary;
    private final TableRef rows;
    private final StringJoiner inner = new StringJoiner(", ").setEmptyValue("1 as one");
    private final StringJoiner outer = new StringJoiner(", ");
    private final StringJoiner groupBy = new StringJoiner(", ", " group by ", "").setEmptyValue("");

    SummarySql(Renderer renderer, Source.Summary summary) {
        this.renderer = renderer;
        this.summary = summary;
        rows = renderer.open(summary.rows());
    }

    static String column(Source.Summary summary, Field field) {
        int index = summary.indexOf(field);
        if (index < 0) {
            throw new InvalidDataAccessApiUsageException("The groups have no " + field);
        }
        return "g" + index;
    }

    /** The column that holds this one of the parent's key columns. */
    static String parentColumn(int index) {
        return "p" + index;
    }

    String ofAllRows() {
        selectColumns("*");
        return "(select " + outer + " from " + rowsFrom(renderer.from(rows), renderer.where(rows)) + groupBy + ")";
    }

    /** The groups of each parent's members, with the parent's key. */
    String ofEachParent(Join join) {
        Link link = join.link();
        TableRef holder = join.junction() == null ? rows : renderer.open(join.junction());
        String from = holder == rows
                ? renderer.from(rows)
                : renderer.pairsOnce(holder, link) + " join " + renderer.from(rows) + " on "
                        + renderer.pairs(holder, link.exit(), rows);
        TableRef parents = summary.parents() == null ? null : renderer.open(summary.parents());
        StringJoiner ofParent = new StringJoiner(" and ", " on ", "");
        for (int i = 0; i < link.targetFields().size(); i++) {
            String name = parentColumn(i);
            inner.add(renderer.column(holder, link.targetFields().get(i)) + " as " + name);
            String key = parents == null
                    ? "r." + name
                    : renderer.column(parents, link.sourceFields().get(i));
            ofParent.add("r." + name + renderer.equality(link, i) + key);
            outer.add(key + " as " + name);
            groupBy.add(key);
        }
        selectColumns("r." + parentColumn(0));
        String members = rowsFrom(from, renderer.where(rows));
        return "(select " + outer + " from "
                + (parents == null
                        ? members
                        : renderer.from(parents) + " left join " + members + ofParent + renderer.where(parents))
                + groupBy + ")";
    }

    private String rowsFrom(String from, String where) {
        return "(select " + inner + " from " + from + renderer.joins(rows) + where + ") r";
    }

    /** @param everyRow what to count for the number of rows */
    private void selectColumns(String everyRow) {
        for (Computation key : summary.keys()) {
            String name = column(summary, key.field());
            String value = joinsOneRow(key.value())
                    ? renderer.joined(rows, key.value())
                    : renderer.expression(rows, key.value());
            inner.add(renderer.dialect()
                            .comparisons()
                            .comparable(value, key.value().type()) + " as " + name);
            outer.add("r." + name + " as " + name);
            groupBy.add("r." + name);
        }
        for (Computation each : summary.aggregates()) {
            String name = column(summary, each.field());
            outer.add(aggregate((Expression.Aggregate) each.value(), name, everyRow) + " as " + name);
        }
    }

    private static boolean joinsOneRow(Expression value) {
        return !(value instanceof Expression.Related related)
                || (related.join().link().joinsOneRow() && joinsOneRow(related.value()));
    }

    private String aggregate(Expression.Aggregate aggregate, String name, String everyRow) {
        Expression value = aggregate.value();
        if (value == null && aggregate.filter() == Filter.all()) {
            return "count(" + everyRow + ")";
        }
        String operand = value == null ? "1" : renderer.expression(rows, value);
        inner.add((aggregate.filter() == Filter.all()
                        ? operand
                        : "case when " + renderer.filter(rows, aggregate.filter()) + " then " + operand + " end")
                + " as " + name);
        Functions.Argument argument = new Functions.Argument("r." + name, (value == null ? aggregate : value).type());
        return renderer.dialect().functions().aggregate(aggregate.function(), argument, aggregate.type());
    }
}
