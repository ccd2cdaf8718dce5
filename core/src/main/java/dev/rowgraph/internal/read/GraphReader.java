package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.sql.Sql;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Runs plans. A read of one statement needs no transaction; one of several takes a snapshot. */
public final class GraphReader {
    private final Connections connections;
    private final Errors errors;
    private final View view;

    public GraphReader(Connections connections, Errors errors, View view) {
        this.connections = connections;
        this.errors = errors;
        this.view = view;
    }

    /** @param paging whether to find out about the rows after the page: whether there are any, and their cursor */
    public Paged<Entity> read(ReadPlan plan, SelectSpec select, boolean paging) {
        List<@Nullable Object> after = select.cursor() == null ? null : Cursors.decode(plan, select.cursor());
        Budget budget = new Budget(view.maxRows());
        RootQuery query = new RootQuery(plan, connections.dialect(), select.locks() ? null : budget);
        if (!select.locks() && JoinedPages.suit(plan, connections.dialect()) && (!paging || query.loadsSortValues())) {
            JoinedPages pages = new JoinedPages(plan, connections.dialect(), budget);
            Long limit = paging ? plan.probingLimit() : exactLimit(plan);
            Sql joined = pages.render(query.tables(), () -> query.render(after, limit, false, RootQuery.Lock.NONE));
            return run(select, false, session -> {
                session.query(joined, pages::take);
                view.countRowsRead(budget.spent());
                return page(plan, pages.finish(), pages.hasMore());
            });
        }
        boolean withCursor = paging && plan.limit() != null && plan.type().hasPrimaryKey();
        Sql sql = query.render(after, paging ? plan.probingLimit() : exactLimit(plan), withCursor, lock(select));
        return run(select, !query.readsEverything(), session -> {
            Level roots = new Level(budget, null);
            PageEnd end = new PageEnd();
            int limit = requireNonNullElse(plan.limit(), Integer.MAX_VALUE);
            session.query(sql, budget.mostRows(1), result -> {
                end.hasMore = roots.rows().size() == limit;
                Row row = end.hasMore ? null : query.take(result, roots);
                if (row != null && withCursor && roots.rows().size() == limit) {
                    end.sortValues = query.sortValues(result, row);
                }
            });
            new GraphLoader(session, budget, query.joined()).load(plan, roots);
            view.countRowsRead(budget.spent());
            Paged<Entity> page = Paged.of(roots.rows(), plan.offset(), plan.limit(), end.hasMore);
            if (end.hasMore && end.sortValues != null) {
                page = page.withNext(Cursors.encode(plan, end.sortValues));
            }
            boolean endIsKnown = !end.hasMore
                    && after == null
                    && (plan.offset() == 0 || !roots.rows().isEmpty());
            return paging && plan.total()
                    ? page.withTotal(endIsKnown ? plan.offset() + roots.rows().size() : count(session, plan))
                    : page;
        });
    }

    private static Paged<Entity> page(ReadPlan plan, List<Row> rows, boolean hasMore) {
        Paged<Entity> page = Paged.of(rows, plan.offset(), plan.limit(), hasMore);
        if (!hasMore || rows.isEmpty()) {
            return page;
        }
        List<@Nullable Object> sortValues = new ArrayList<>();
        plan.order().forEach(term -> sortValues.add(rows.get(rows.size() - 1).value(term.field())));
        return page.withNext(Cursors.encode(plan, sortValues));
    }

    public List<Entity> find(KeyLookup lookup, Object[] storedKey) {
        return run(SelectSpec.NESTED, false, session -> lookup.run(session, storedKey));
    }

    private static final class PageEnd {
        boolean hasMore;

        @Nullable
        List<@Nullable Object> sortValues;
    }

    private static @Nullable Long exactLimit(ReadPlan plan) {
        return plan.limit() == null ? null : Long.valueOf(plan.limit());
    }

    private RootQuery.Lock lock(SelectSpec select) {
        if (select.locks() && !connections.inTransaction()) {
            throw new InvalidDataAccessApiUsageException(
                    "forUpdate() needs a transaction: outside one, the lock would end at once");
        }
        return select.locks() ? RootQuery.Lock.EXCLUSIVE : RootQuery.Lock.NONE;
    }

    public long count(ReadPlan plan, SelectSpec select) {
        return run(select, false, session -> count(session, plan));
    }

    private static long count(Session session, ReadPlan plan) {
        long[] count = {0};
        session.query(selectFrom("count(*)", session.dialect(), plan), result -> count[0] = result.getLong(1));
        return count[0];
    }

    public boolean exists(ReadPlan plan, SelectSpec select) {
        Sql sql = selectFrom("1", connections.dialect(), plan);
        connections.dialect().ordering().page(sql, 0, 1L);
        boolean[] found = {false};
        return run(select, false, session -> {
            session.query(sql, result -> found[0] = true);
            return found[0];
        });
    }

    private static Sql selectFrom(String selected, Dialect dialect, ReadPlan plan) {
        TableSql tables = new TableSql(dialect);
        String alias = tables.sql().newAlias();
        tables.sql()
                .add("select ")
                .add(selected)
                .add(" from ")
                .add(tables.table(plan.type()))
                .add(" ")
                .add(alias);
        tables.where(alias, plan.filter());
        return tables.sql();
    }

    /** One row for each distinct value of the column, holding only that. */
    public List<Row> distinct(ReadPlan plan, SelectSpec select, Column<?> column) {
        Field field = FilterResolver.selectable(FilterResolver.queryable(plan.type(), column));
        Dialect dialect = connections.dialect();
        TableSql tables = new TableSql(dialect);
        String alias = tables.sql().newAlias();
        Sql sql = tables.sql()
                .add("select ")
                .add(dialect.values().selected("d.v", field.sqlType()))
                .add(" from (select distinct ")
                .add(dialect.comparisons().comparable(tables.column(alias, field), field.sqlType()))
                .add(" as v from ")
                .add(tables.table(plan.type()))
                .add(" ")
                .add(alias);
        tables.where(alias, plan.filter().and(new Filter.Not(new Filter.IsNull(field))));
        boolean descending =
                select.order().stream().anyMatch(order -> order.column().equals(column) && order.descending());
        sql.add(") d order by ").add(dialect.ordering().orderTerm("d.v", field.sqlType(), descending, false));
        dialect.ordering().page(sql, plan.offset(), exactLimit(plan));
        RowReader reader = new RowReader(dialect, plan.type(), List.of(field), 1);
        return run(select, false, session -> {
            List<Row> rows = new ArrayList<>();
            session.query(sql, result -> rows.add(reader.read(result)));
            return rows;
        });
    }

    /** The rows of the user's own SQL, with the plan's includes. */
    public List<Row> readOwnSql(
            String text, List<? extends @Nullable Object> parameters, ReadPlan plan, SelectSpec select) {
        Sql sql = connections.dialect().sql().add(text);
        parameters.forEach(value -> sql.parameter(null, value));
        Budget budget = new Budget(view.maxRows());
        // Without includes the statement runs on its own, so it may be one that writes.
        boolean snapshot = !plan.includes().isEmpty() || !plan.follows().isEmpty();
        return run(select, snapshot, snapshot && !connections.inTransaction(), session -> {
            Level roots = new Level(budget, null);
            session.withinTimeout(sql, statement -> {
                try (ResultSet result = Session.results(statement)) {
                    RowReader reader = LabelMapping.reader(session.dialect(), plan, select, result.getMetaData());
                    while (result.next()) {
                        session.countRows(1);
                        roots.take(reader, result, 1);
                    }
                }
                return true;
            });
            new GraphLoader(session, budget, new IdentityHashMap<>())
                    .load(LabelMapping.withoutUnkeyedIncludes(plan, roots.rows()), roots);
            return roots.rows();
        });
    }

    public Stream<Entity> stream(ReadPlan plan, SelectSpec select) {
        List<@Nullable Object> after = select.cursor() == null ? null : Cursors.decode(plan, select.cursor());
        if (connections.dialect().statements().streamBlocksConnection()
                && (!plan.includes().isEmpty() || !plan.follows().isEmpty() || connections.inTransaction())) {
            RootQuery.Lock lock = lock(select);
            Lease lease = connections.lease(true, timeout(select));
            return RowStream.open(lease, errors, plan, new StreamPages(lease.session(), plan, after, lock));
        }
        RootQuery query = new RootQuery(plan, connections.dialect(), null);
        Sql sql = query.render(after, exactLimit(plan), false, lock(select));
        return RowStream.open(connections.lease(true, timeout(select)), errors, plan, query, sql);
    }

    /** Runs reads of the caller's own on one snapshot. */
    public <T> T inSnapshot(Function<RowFinder, T> work) {
        return run(SelectSpec.NESTED, true, session -> work.apply(new RowFinder(session)));
    }

    private <T> T run(SelectSpec select, boolean snapshot, Function<Session, T> work) {
        return run(select, snapshot, false, work);
    }

    /** @param undo whether the work might write, which a snapshot must not keep */
    private <T> T run(SelectSpec select, boolean snapshot, boolean undo, Function<Session, T> work) {
        try (Lease lease = connections.lease(snapshot, timeout(select))) {
            if (undo) {
                lease.onClose(lease.session().connection()::rollback);
            }
            return work.apply(lease.session());
        } catch (SqlError failed) {
            throw errors.translate(failed, null, Action.READ);
        }
    }

    private @Nullable Duration timeout(SelectSpec select) {
        return select.timeout() != null ? select.timeout() : view.timeout();
    }
}
