package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.render.SummarySelect;
import dev.rowgraph.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;

/** Runs the reads of one statement that sum up a source's rows. */
public final class SummaryReader {
    private final ReadSessions sessions;
    private final Dialect dialect;

    public SummaryReader(ReadSessions sessions) {
        this.sessions = sessions;
        dialect = sessions.connections().dialect();
    }

    public long count(Planned<Plan.Count> plan, SelectSpec select) {
        Sql sql = SummarySelect.count(plan.shape(), dialect).sql(plan.values());
        return sessions.run(select, false, lease -> number(lease.session(), sql));
    }

    public boolean exists(Planned<Plan.Any> plan, SelectSpec select) {
        Sql sql = SummarySelect.any(plan.shape(), dialect).sql(plan.values());
        return sessions.run(select, false, lease -> number(lease.session(), sql)) > 0;
    }

    /** The number in the statement's one row; 0 if it has none. */
    static long number(Session session, Sql sql) {
        long[] number = {0};
        session.query(sql, result -> number[0] = result.getLong(1));
        return number[0];
    }

    /** One row for each distinct value, holding only that, in this field. */
    public List<Row> distinct(Planned<Plan.Distinct> plan, Field field, SelectSpec select) {
        Sql sql = SummarySelect.distinct(plan.shape(), dialect).sql(plan.values());

        RowReader reader = new RowReader(dialect, field.owner(), List.of(field), 1);
        return sessions.run(select, false, lease -> {
            List<Row> rows = new ArrayList<>();
            lease.session().query(sql, result -> rows.add(reader.read(result)));
            return rows;
        });
    }
}
