package dev.rowgraph.internal.render;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.Source;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Renders expressions. Whatever reads other rows becomes a subquery, so it can stand anywhere and multiplies no rows. */
final class ExpressionSql {

    /** A dialect may repeat an operand, so nested functions can grow far beyond what their author wrote. */
    private static final int MOST_CHARACTERS = 500_000;

    private final Renderer renderer;

    ExpressionSql(Renderer renderer) {
        this.renderer = renderer;
    }

    String render(TableRef table, Expression expression) {
        String sql = text(table, expression);
        if (sql.length() > MOST_CHARACTERS) {
            throw new BadInputException("An expression is too complex for the database. Nest fewer functions.", null);
        }
        return sql;
    }

    private String text(TableRef table, Expression expression) {
        Functions functions = renderer.dialect().functions();
        Field field = expression.field();
        boolean attribute = expression instanceof Expression.Column
                || (expression instanceof Expression.Computed && !field.isAdHoc());
        if (attribute && table.source() instanceof Source.Summary summary) {
            return table.alias() + "." + SummarySql.column(summary, field);
        } else if (expression instanceof Expression.Column) {
            return table.alias() + "." + renderer.names().column(field);
        } else if (expression instanceof Expression.Computed computed) {
            if (field.isAdHoc()) {
                UserSql.requireLeaf(computed.sql());
            }
            return UserSql.of(computed.sql(), renderer.expressions(table, computed.operands()));
        } else if (expression instanceof Expression.Literal literal) {
            String placeholder = functions.literal(literal.type());
            return renderer.gap((sql, values) -> sql.add(placeholder)
                    .parameter(literal.type(), literal.value().in(values)));
        } else if (expression instanceof Expression.Call call) {
            List<Functions.Argument> arguments =
                    call.operands().stream().map(each -> argument(table, each)).toList();
            return functions.call(
                    call.function(), arguments, call.type(), field.owner().zone());
        } else if (expression instanceof Expression.JsonMember member) {
            return "("
                    + functions.jsonMember(
                            render(table, member.json()),
                            member.path(),
                            member.type().valueType()) + ")";
        } else if (expression instanceof Expression.Outer outer) {
            TableRef earlier = table;
            for (int i = 0; i < outer.steps(); i++) {
                earlier = requireNonNull(earlier.outer());
            }
            return render(earlier, outer.value());
        } else if (expression instanceof Expression.Related related) {
            return subquery(table, List.of(related.join()), Filter.all(), row -> render(row, related.value()));
        }
        Expression.Aggregate aggregate = (Expression.Aggregate) expression;
        return subquery(
                table,
                aggregate.path(),
                aggregate.filter(),
                members -> aggregate.value() == null
                        ? "count(*)"
                        : functions.aggregate(
                                aggregate.function(), argument(members, aggregate.value()), aggregate.type()));
    }

    private Functions.Argument argument(TableRef table, Expression operand) {
        return new Functions.Argument(render(table, operand), operand.type());
    }

    /** Selects one value from the rows that a path leads to. */
    private String subquery(TableRef start, List<Join> path, Filter filter, Function<TableRef, String> selected) {
        StringJoiner from = new StringJoiner(", ");
        StringJoiner where = new StringJoiner(" and ");
        TableRef current = start;
        for (Join join : path) {
            Link link = join.link();
            TableRef before = current;
            if (join.junction() != null) {
                before = renderer.open(join.junction());
                from.add(renderer.pairsOnce(before, link));
                where.add(renderer.pairs(current, link.entry(), before));
                link = link.exit();
            }
            current = renderer.open(join.target()).after(current);
            from.add(renderer.from(current));
            where.add(renderer.pairs(before, link, current) + renderer.and(current));
        }
        if (filter != Filter.all()) {
            where.add(renderer.filter(current, filter));
        }
        return "(select " + selected.apply(current) + " from " + from + " where " + where + ")";
    }
}
