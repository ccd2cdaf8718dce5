package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.KeyedSelect;
import dev.rowgraph.internal.render.Lock;
import dev.rowgraph.internal.render.RootSelect;
import dev.rowgraph.internal.render.Window;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reads that a write needs, on the write's own connection. They see hidden columns too. */
public final class RowFinder {
    private final Session session;
    private final View view;
    private final Budget budget;

    /** @param view says which rows exist */
    public RowFinder(Session session, View view) {
        this(session, view, new Budget(Long.MAX_VALUE, session.meter()));
    }

    private RowFinder(Session session, View view, Budget budget) {
        this.session = session;
        this.view = view;
        this.budget = budget;
    }

    /** A finder whose {@link #all} and {@link #related} fail once they have given more rows than this in all. */
    public RowFinder limitedTo(long most) {
        return new RowFinder(session, view, new Budget(most, session.meter()));
    }

    /** How to lock the rows that are found. */
    public enum Purpose {
        READ(Lock.NONE),
        UPDATE(Lock.KEEPING_KEY),
        DELETE(Lock.EXCLUSIVE);

        private final Lock lock;

        Purpose(Lock lock) {
            this.lock = lock;
        }
    }

    /** All rows of a flat plan. */
    public List<Row> all(ReadPlan plan, Purpose purpose) {
        return all(Passes.forEngine(plan, view), purpose);
    }

    List<Row> all(Planned<ReadPlan> planned, Purpose purpose) {
        RootRead root =
                new RootRead(planned.shape(), session.dialect(), new RootSelect.Options(false, false, purpose.lock));
        Level level = new Level(budget, null);
        session.query(
                root.sql(planned.values(), Window.ALL),
                budget.mostRows(0),
                result -> level.take(root.reader(), result, 1));
        return level.rows();
    }

    /**
     * The rows of a flat plan whose fields equal each tuple, in one statement.
     *
     * @param tuples values of the fields' own classes; one that holds null costs a statement of its own
     */
    public List<List<Row>> byValues(
            ReadPlan plan, List<Field> fields, List<@Nullable Object[]> tuples, Purpose purpose) {
        record Wanted(Object[] stored, List<Row> found) {}
        List<List<Row>> found = new ArrayList<>(tuples.size());
        List<Wanted> wanted = new ArrayList<>(tuples.size());
        for (@Nullable Object[] tuple : tuples) {
            Object[] stored = Filter.stored(fields, tuple);
            List<Row> rows = new ArrayList<>(1);
            found.add(rows);
            if (stored != null) {
                wanted.add(new Wanted(stored, rows));
            } else {
                rows.addAll(all(
                        ReadPlan.flat(
                                plan.type(),
                                plan.fields(),
                                plan.filter().and(Filter.matching(fields, Collections.singletonList(tuple)))),
                        purpose));
            }
        }
        if (purpose != Purpose.READ) {
            // Writers that lock in one order cannot deadlock on these rows.
            wanted.sort((a, b) -> Values.compareTuples(a.stored(), b.stored()));
        }
        List<Object[]> keys = wanted.stream().map(Wanted::stored).toList();
        byKeys(
                plan,
                fields,
                fields,
                keys,
                purpose,
                (key, reader, result) -> wanted.get(key).found().add(reader.keep(reader.read(result), budget.meter())));
        return found;
    }

    /** The rows of a flat plan that a direct link leads to from these rows, as they were stored. */
    public List<List<Row>> related(List<Row> rows, Link link, ReadPlan plan, Purpose purpose) {
        List<List<Row>> found = new ArrayList<>();
        List<List<Row>> asked = new ArrayList<>();
        List<Object[]> keys = new ArrayList<>();
        for (Row row : rows) {
            Object[] values = row.originalValues(link.sourceFields());
            List<Row> members = new ArrayList<>();
            found.add(members);
            if (values != null) {
                asked.add(members);
                keys.add(requireNonNull(Filter.stored(link.sourceFields(), values)));
            }
        }
        byKeys(plan, link.targetFields(), link.sourceFields(), keys, purpose, (key, reader, result) -> {
            budget.spend(1);
            asked.get(key).add(reader.keep(reader.read(result), budget.meter()));
        });
        return found;
    }

    private void byKeys(
            ReadPlan plan,
            List<Field> matched,
            List<Field> keyFields,
            List<Object[]> keys,
            Purpose purpose,
            KeyedRead.Handler handler) {
        if (!keys.isEmpty()) {
            Planned<ReadPlan> planned = Passes.forEngine(plan, view);
            new KeyedRead(new KeyedSelect(planned.shape(), matched, keyFields, session.dialect()), session.dialect())
                    .run(session, Filter.keys(keyFields, keys), planned.values(), purpose.lock, budget, handler);
        }
    }
}
