package dev.rowgraph.internal.read;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a stream, one statement for each chunk, where an open result would block the connection. */
final class StreamPages implements RowStream.Source {
    private final Session session;
    private final ReadPlan plan;
    private final RootQuery.Lock lock;
    private @Nullable List<@Nullable Object> after;
    private long delivered;

    StreamPages(Session session, ReadPlan plan, @Nullable List<@Nullable Object> after, RootQuery.Lock lock) {
        this.session = session;
        this.plan = plan;
        this.after = after;
        this.lock = lock;
    }

    @Override
    public void fill(Level level, int most) {
        // Without a key there is no cursor, and the rows are taken all at once.
        boolean keyed = plan.type().hasPrimaryKey();
        long left = (plan.limit() == null ? Long.MAX_VALUE : plan.limit()) - delivered;
        long limit = keyed ? Math.min(most, left) : delivered == 0 ? left : 0;
        RootQuery query = new RootQuery(plan, session.dialect(), null);
        session.query(query.render(after, delivered == 0 ? plan.offset() : 0, limit, keyed, lock), result -> {
            Row row = query.take(result, level);
            if (level.rows().size() == limit && keyed) {
                after = query.sortValues(result, row);
            }
        });
        delivered += level.rows().size();
    }
}
