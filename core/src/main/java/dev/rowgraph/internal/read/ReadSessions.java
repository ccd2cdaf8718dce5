package dev.rowgraph.internal.read;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.SelectSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Lends a connection to one read, under the caller's limits, and translates its errors. */
public record ReadSessions(Connections connections, Errors errors, View view) {
    /** @param snapshot whether the work has several statements. One alone needs no transaction, which would double its cost */
    <T> T run(SelectSpec select, boolean snapshot, Function<Lease, T> work) {
        try (Lease lease = lease(select, snapshot)) {
            return work.apply(lease);
        } catch (SqlError failed) {
            throw errors.translate(failed, null, Action.READ);
        }
    }

    Lease lease(SelectSpec select, boolean snapshot) {
        Lease lease = connections.lease(snapshot, select.timeout() != null ? select.timeout() : view.timeout());
        lease.session().meter(view.meter());
        return lease;
    }

    void requireTransactionForLock(SelectSpec select) {
        if (select.locks() && !connections.inTransaction()) {
            throw new InvalidDataAccessApiUsageException(
                    "forUpdate() needs a transaction: outside one, the lock would end at once");
        }
    }

    /** The rows of several flat plans, from one snapshot. */
    public List<Row> allOf(List<Planned<ReadPlan>> plans) {
        return run(SelectSpec.NESTED, true, lease -> {
            RowFinder finder = new RowFinder(lease.session(), view);
            List<Row> rows = new ArrayList<>();
            for (Planned<ReadPlan> plan : plans) {
                List<Row> found = finder.all(plan, RowFinder.Purpose.READ);
                plan.shape().get().output().withheld().forEach(field -> found.forEach(row -> row.clear(field)));
                rows.addAll(found);
            }
            return rows;
        });
    }
}
