package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.render.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a stream, one statement for each chunk, where an open result would block the connection. */
final class StreamPages implements RowStream.Chunks {
    private final Session session;
    private final Read read;
    private final Window whole;
    private @Nullable List<@Nullable Object> after;
    private long delivered;

    StreamPages(Session session, Read read, Window whole) {
        this.session = session;
        this.read = read;
        this.whole = whole;
        after = whole.after();
    }

    @Override
    public void fill(List<Row> rows, int most) {
        // Without a key there is no cursor, and the rows are taken all at once.
        boolean keyed = read.prepared.plan().type().hasPrimaryKey();
        long left = requireNonNullElse(whole.limit(), Long.MAX_VALUE) - delivered;
        long limit = keyed ? Math.min(most, left) : delivered == 0 ? left : 0;
        RootRead root = read.prepared.root();
        session.query(root.sql(read.values, new Window(after, delivered == 0 ? whole.offset() : 0, limit)), result -> {
            Row row = root.reader().read(result);
            rows.add(row);
            if (rows.size() == limit && keyed) {
                after = root.sortValues(result, row);
            }
        });
        delivered += rows.size();
    }
}
