package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;

/** A statement of one column that says something about a source's rows as a whole. */
public final class SummarySelect {
    private final Renderer renderer;
    private final String text;
    private final Window window;

    private SummarySelect(Renderer renderer, String text, Window window) {
        this.renderer = renderer;
        this.text = text;
        this.window = window;
    }

    public static SummarySelect count(Checked<Plan.Count> plan, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        return new SummarySelect(
                renderer,
                "select count(*)" + from(renderer, renderer.open(plan.get().source())),
                Window.ALL);
    }

    /** It gives one row, or none. */
    public static SummarySelect any(Checked<Plan.Any> plan, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        return new SummarySelect(
                renderer, "select 1" + from(renderer, renderer.open(plan.get().source())), new Window(null, 0, 1L));
    }

    public static SummarySelect distinct(Checked<Plan.Distinct> checked, Dialect dialect) {
        Plan.Distinct plan = checked.get();
        Renderer renderer = new Renderer(dialect);
        TableRef table = renderer.open(plan.source());
        SqlType type = plan.value().type();
        String value = dialect.comparisons().comparable(renderer.expression(table, plan.value()), type);
        return new SummarySelect(
                renderer,
                "select " + dialect.values().selected("d.v", type) + " from (select distinct " + value + " as v"
                        + from(renderer, table) + ") d order by "
                        + dialect.ordering().orderTerm("d.v", type, plan.descending(), false),
                new Window(null, plan.offset(), plan.limit() == null ? null : Long.valueOf(plan.limit())));
    }

    private static String from(Renderer renderer, TableRef table) {
        String where = renderer.where(table);
        return " from " + renderer.from(table) + renderer.joins(table) + where;
    }

    public Sql sql(List<Object> values) {
        Sql sql = renderer.statement(values).add(text);
        renderer.dialect().ordering().page(sql, window.offset(), window.limit());
        return sql;
    }
}
