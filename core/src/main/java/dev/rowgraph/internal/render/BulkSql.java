package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Assignment;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;

/** The statements that update or delete every row of a source. */
public final class BulkSql {
    private final Renderer renderer;
    private final SqlNames names;
    private final TableRef table;
    private final String tableName;
    private final boolean aliased;

    /**
     * Not every database gives the changed table an alias without limits, so its own name qualifies its columns. But the
     * user's SQL may read that table again, and would capture the name.
     */
    private BulkSql(Source source, Dialect dialect) {
        renderer = new Renderer(dialect);
        names = new SqlNames(dialect);
        tableName = names.table(source.type());
        aliased = source.filter().hasUserSql();
        table = aliased ? renderer.open(source) : new TableRef(source, tableName);
    }

    public static Sql update(Planned<Plan.Update> planned, Dialect dialect) {
        Plan.Update plan = planned.shape().get();
        BulkSql bulk = new BulkSql(plan.source(), dialect);
        String where = bulk.renderer.where(bulk.table);
        Sql sql = bulk.renderer
                .statement(planned.values())
                .add("update ")
                .add(bulk.target())
                .add(" set ");
        return sql.each(plan.assignments(), ", ", each -> bulk.write(sql, each, planned.values()))
                .add(where);
    }

    public static Sql delete(Planned<Plan.Delete> planned, Dialect dialect) {
        BulkSql bulk = new BulkSql(planned.shape().get().source(), dialect);
        String where = bulk.renderer.where(bulk.table);
        String delete = bulk.aliased ? dialect.statements().deleteOf(bulk.table.alias()) : "delete";
        return bulk.renderer
                .statement(planned.values())
                .add(delete)
                .add(" from ")
                .add(bulk.target())
                .add(where);
    }

    private String target() {
        return aliased ? tableName + " as " + table.alias() : tableName;
    }

    private void write(Sql sql, Assignment assignment, List<Object> values) {
        String column = names.column(assignment.field());
        SqlType type = assignment.field().sqlType();
        sql.add(column).add(" = ");
        if (assignment instanceof Assignment.Value set) {
            sql.value(type, set.value().in(values));
        } else if (assignment instanceof Assignment.Increment increment) {
            sql.add(column).add(" + ").value(type, increment.amount().in(values));
        } else if (assignment instanceof Assignment.NextVersion) {
            sql.add("coalesce(").add(column).add(" + 1, 0)");
        } else {
            sql.value(type, null);
        }
    }
}
