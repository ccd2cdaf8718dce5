package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.render.Window;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The rows of a stream, one statement for each chunk, where an open result would block the connection. */
final class StreamPages implements RowStream.Chunks {
    private final Session session;
    private final Read read;
    private final Window whole;
    private final ChunkMeter meter;
    private @Nullable List<@Nullable Object> after;
    private long delivered;
    private int pageSize = RowStream.CHUNK;

    StreamPages(Session session, Read read, Window whole, ChunkMeter meter) {
        this.meter = meter;
        this.session = session;
        this.read = read;
        this.whole = whole;
        after = whole.after();
    }

    @Override
    public boolean fill(Deque<Row> rows) {
        // Without a key there is no cursor, and the rows are taken all at once.
        boolean keyed = read.prepared.plan().keyed();
        long left = requireNonNullElse(whole.limit(), Long.MAX_VALUE) - delivered;
        long limit = keyed ? Math.min(pageSize, left) : left;
        RootRead root = read.prepared.root();
        BooleanSupplier full = () -> keyed && (rows.size() == limit || !meter.hasRoomForRoots());
        session.query(root.sql(read.values, new Window(after, delivered == 0 ? whole.offset() : 0, limit)), result -> {
            if (!full.getAsBoolean()) {
                Row row = root.reader().keep(root.reader().read(result), meter);
                rows.add(row);
                after = full.getAsBoolean() ? root.sortValues(result, row) : after;
            }
        });
        delivered += rows.size();
        // Rows that found no room were fetched in vain, so the next page asks for about as many as fit.
        pageSize = Math.min(RowStream.CHUNK, meter.hasRoomForRoots() ? 2 * pageSize : rows.size());
        return full.getAsBoolean() && rows.size() < left;
    }
}
