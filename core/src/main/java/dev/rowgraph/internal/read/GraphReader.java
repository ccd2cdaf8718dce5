package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.PageFacts;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.SummarySelect;
import dev.rowgraph.internal.render.Window;
import dev.rowgraph.internal.sql.Sql;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one read of a page with its includes, and gives the root rows to a sink. */
public final class GraphReader {
    private final Read read;
    private final PreparedRead prepared;
    private final ReadPlan plan;
    private final Window window;
    private final Budget budget;
    private final RowSink<?> sink;
    private final int limit;

    private List<Row> waiting = List.of();
    private int rows;
    private boolean hasMore;
    private @Nullable List<@Nullable Object> lastSortValues;

    private GraphReader(Read read, View view, RowSink<?> sink) {
        this.read = read;
        this.sink = sink;
        prepared = read.prepared;
        plan = prepared.plan();
        window = read.window();
        budget = new Budget(view.maxRows(), view.meter());
        limit = requireNonNullElse(plan.limit(), Integer.MAX_VALUE);
    }

    public static <R> R run(Read read, ReadSessions sessions, RowSink<R> sink) {
        GraphReader reader = new GraphReader(read, sessions.view(), sink);
        sessions.requireTransactionForLock(read.select);
        PageFacts page = sessions.run(read.select, read.prepared.needsSnapshot(), reader::readPage);
        sessions.view().countRowsRead(reader.budget.spent());
        // The connection has been given back, so a slow sink does not hold it for a whole graph.
        reader.waiting.forEach(sink::take);
        return sink.finish(page);
    }

    /** Runs a read by key for another key. One flat row needs no page, whose upkeep would show in so short a read. */
    public static List<Entity> find(Read read, Keys key, ReadSessions sessions) {
        if (!read.prepared.plan().output().isFlat()) {
            return run(read.withKey(key), sessions, RowSink.entities()).items();
        }
        RootRead root = read.prepared.root();
        Sql sql = root.sql(List.of(key), Window.ALL);
        return sessions.run(read.select, false, lease -> {
            List<Entity> rows = new ArrayList<>(1);
            lease.session().query(sql, result -> rows.add(root.reader().read(result)));
            return rows;
        });
    }

    private PageFacts readPage(Lease lease) {
        waiting = read(lease.session());
        return facts(lease.session());
    }

    /** Gives the roots that could not go to the sink as they arrived. */
    private List<Row> read(Session session) {
        PageChain chain = prepared.chain();
        if (chain != null) {
            return readChain(session, chain);
        }
        RootRead root = prepared.root();
        if (prepared.direct()) {
            RowReader.Source source = root.reader().source(sink.keepsRows());
            readRoots(session, result -> {
                budget.spend(1);
                Row row = source.read(result);
                if (sink.keepsRows()) {
                    root.reader().keep(row, budget.meter());
                } else {
                    root.reader().pass(row, budget.meter());
                }
                sink.take(row);
                return row;
            });
            return List.of();
        }
        Level roots = new Level(budget, null);
        IdentityHashMap<ReadPlan.Include, Level> joined = root.joinedLevels(budget);
        readRoots(session, result -> root.take(result, roots, joined));
        new GraphLoader(session, read.values, budget, joined).complete(prepared.graph(), roots);
        return roots.rows();
    }

    private void readRoots(Session session, RowReader.Source source) {
        boolean givesCursor = read.givesCursor();
        session.query(prepared.root().sql(read.values, window), budget.mostRows(1), result -> {
            hasMore = rows == limit;
            if (!hasMore) {
                Row row = source.read(result);
                if (++rows == limit && givesCursor) {
                    lastSortValues = prepared.root().sortValues(result, row);
                }
            }
        });
    }

    private List<Row> readChain(Session session, PageChain chain) {
        PageChain.Roots roots = chain.run(session, read.values, window, budget);
        rows = roots.rows().size();
        hasMore = roots.hasMore();
        if (hasMore && rows > 0) {
            List<@Nullable Object> values = new ArrayList<>();
            plan.order().forEach(term -> values.add(roots.rows().get(rows - 1).value(term.field())));
            lastSortValues = values;
        }
        return roots.rows();
    }

    private PageFacts facts(Session session) {
        String next = hasMore && lastSortValues != null ? Cursors.encode(plan, lastSortValues) : null;
        SummarySelect total = read.paging ? prepared.total() : null;
        return new PageFacts(
                window.offset(), plan.limit(), hasMore, total == null ? null : total(session, total), next);
    }

    /** A page that reaches the end of the rows tells their number by itself. */
    private long total(Session session, SummarySelect count) {
        boolean endIsKnown = !hasMore && window.after() == null && (window.offset() == 0 || rows > 0);
        return endIsKnown ? window.offset() + rows : SummaryReader.number(session, count.sql(read.values));
    }
}
