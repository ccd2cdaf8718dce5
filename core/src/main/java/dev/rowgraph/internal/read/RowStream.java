package dev.rowgraph.internal.read;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.Window;
import dev.rowgraph.internal.sql.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads rows a chunk at a time, and loads each chunk's includes on the same connection. */
public final class RowStream extends Spliterators.AbstractSpliterator<Entity> {
    private static final int CHUNK = 1000;

    private final Lease lease;
    private final Errors errors;
    private final Read read;
    private final Budget unlimited = new Budget(Long.MAX_VALUE);
    private int chunkSize = CHUNK;
    private @Nullable Chunks chunks;
    private Iterator<Row> chunk = Collections.emptyIterator();

    /** Adds the next rows to a list: fewer than asked for only at the end. */
    interface Chunks {
        void fill(List<Row> rows, int most) throws SQLException;
    }

    private RowStream(Lease lease, Errors errors, Read read) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.lease = lease;
        this.errors = errors;
        this.read = read;
    }

    /** Whether an open result would block a connection that is needed for more, so that each chunk needs a statement. */
    public static boolean needsPages(ReadPlan plan, Connections connections) {
        return connections.dialect().statements().streamBlocksConnection()
                && (!plan.output().isFlat() || connections.inTransaction());
    }

    /**
     * The stream gives its connection back when it is closed, has ended or has failed.
     *
     * @param keptRows as {@link RowSink#keepsRows}
     */
    public static Stream<Entity> open(Read read, ReadSessions sessions, boolean inPages, boolean keptRows) {
        Window window = read.window();
        sessions.requireTransactionForLock(read.select);
        RowStream rows = new RowStream(sessions.lease(read.select, true), sessions.errors(), read);
        if (inPages) {
            rows.chunks = new StreamPages(rows.lease.session(), read, window);
        } else {
            rows.guarded(() -> rows.openResult(window, keptRows || !read.prepared.direct()));
        }
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    private void openResult(Window window, boolean keptRows) throws SQLException {
        Session session = lease.session();
        RootRead root = read.prepared.root();
        Sql sql = root.sql(read.values, window);
        // Sent together with the query, a snapshot's prefix would keep the driver from streaming.
        session.flushPrefix();
        PreparedStatement statement = session.prepare(sql, null);
        lease.onClose(statement);
        lease.onClose(session.dialect().statements().streamRows(session.connection(), statement, CHUNK));
        ResultSet result = Session.results(statement);
        lease.onClose(result);
        RowReader.Source source = root.reader().source(keptRows);
        chunkSize = keptRows ? CHUNK : 1;
        chunks = (rows, most) -> {
            while (rows.size() < most && result.next()) {
                session.countRows(1);
                rows.add(source.read(result));
            }
        };
    }

    @Override
    public boolean tryAdvance(Consumer<? super Entity> action) {
        if (!chunk.hasNext()) {
            guarded(this::readChunk);
        }
        if (!chunk.hasNext()) {
            return false;
        }
        action.accept(chunk.next());
        return true;
    }

    private void readChunk() throws SQLException {
        if (chunks == null) {
            return;
        }
        Level level = new Level(unlimited, null);
        chunks.fill(level.rows(), chunkSize);
        if (!read.prepared.plan().output().isFlat()) {
            new GraphLoader(lease.session(), read.values, unlimited).complete(read.prepared.graph(), level);
        }
        chunk = level.rows().iterator();
        if (level.rows().size() < chunkSize) {
            close();
        }
    }

    private void close() {
        chunks = null;
        lease.close();
    }

    private interface JdbcWork {
        void run() throws SQLException;
    }

    private void guarded(JdbcWork work) {
        try {
            work.run();
        } catch (SQLException | RuntimeException failure) {
            RuntimeException cause =
                    failure instanceof SQLException error ? new SqlError(error, null) : (RuntimeException) failure;
            RuntimeException translated =
                    cause instanceof SqlError failed ? errors.translate(failed, null, Action.READ) : cause;
            lease.session().failedLate(translated);
            close();
            throw translated;
        }
    }
}
