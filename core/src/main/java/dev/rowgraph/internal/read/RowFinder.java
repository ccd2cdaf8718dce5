package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reads that a write needs, on the write's own connection. */
public final class RowFinder {
    private final Session session;
    private final Budget budget;

    public RowFinder(Session session) {
        this(session, Long.MAX_VALUE);
    }

    private RowFinder(Session session, long most) {
        this.session = session;
        budget = new Budget(most);
    }

    /** A finder whose {@link #all} and {@link #related} fail once they have given more rows than this in all. */
    public RowFinder limitedTo(long most) {
        return new RowFinder(session, most);
    }

    /** How to lock the rows that are found. */
    public enum Purpose {
        READ(RootQuery.Lock.NONE),
        UPDATE(RootQuery.Lock.KEEPING_KEY),
        DELETE(RootQuery.Lock.EXCLUSIVE);

        private final RootQuery.Lock lock;

        Purpose(RootQuery.Lock lock) {
            this.lock = lock;
        }
    }

    /** All rows of a flat plan. */
    public List<Row> all(ReadPlan plan, Purpose purpose) {
        RootQuery query = new RootQuery(plan, session.dialect(), null);
        Level level = new Level(budget, null);
        session.query(
                query.render(null, null, false, purpose.lock), budget.mostRows(0), result -> query.take(result, level));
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
        Keys keys = Filter.keys(fields, wanted.stream().map(Wanted::stored).toList());
        new KeyedQuery(session.dialect(), plan, fields)
                .run(
                        session,
                        keys,
                        purpose.lock,
                        budget,
                        (key, reader, result) -> wanted.get(key).found().add(reader.read(result)));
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
        new KeyedQuery(session.dialect(), plan, link.targetFields())
                .run(session, Filter.keys(link.sourceFields(), keys), purpose.lock, budget, (key, reader, result) -> {
                    budget.spend(1);
                    asked.get(key).add(reader.read(result));
                });
        return found;
    }
}
