package dev.rowgraph.internal.read;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.OpenQuery;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.Window;
import dev.rowgraph.internal.sql.Sql;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads rows a chunk at a time, and loads each chunk's includes on the same connection. */
public final class RowStream extends Spliterators.AbstractSpliterator<Entity> {
    static final int CHUNK = 1000;

    private final Lease lease;
    private final Errors errors;
    private final Read read;
    private final ChunkMeter meter;

    /** Roots that have been read, and wait for their includes. */
    private final Deque<Row> waiting = new ArrayDeque<>();

    /** Roots with their includes. Each is dropped as it is handed on. */
    private final Deque<Row> ready = new ArrayDeque<>();

    private long bytesOfRoots;
    private int rootsAtOnce = CHUNK;
    private @Nullable Chunks chunks;

    /** The statement whose result is open, to name in a failure. */
    private @Nullable Sql streamed;

    /** The root rows of a stream. */
    interface Chunks {
        /** Adds some more rows, while the meter has room. False if they are known to be the last. */
        boolean fill(Deque<Row> rows) throws SQLException;
    }

    private RowStream(Lease lease, Errors errors, Read read) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.lease = lease;
        this.errors = errors;
        this.read = read;
        meter = new ChunkMeter(lease.session().meter());
        lease.session().meter(meter);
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
            rows.chunks = new StreamPages(rows.lease.session(), read, window, rows.meter);
        } else {
            rows.guarded(() -> rows.openResult(window, keptRows || !read.prepared.direct()));
        }
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    private void openResult(Window window, boolean keptRows) throws SQLException {
        RootRead root = read.prepared.root();
        Sql sql = root.sql(read.values, window);
        streamed = sql;
        OpenQuery query = lease.session().stream(sql);
        lease.onClose(query);
        RowReader.Source source = root.reader().source(keptRows);
        int most = keptRows ? CHUNK : 1;
        chunks = rows -> {
            while (rows.size() < most && meter.hasRoomForRoots()) {
                if (!query.next()) {
                    return false;
                }
                rows.add(root.reader().keep(source.read(query.row()), meter));
            }
            return true;
        };
    }

    @Override
    public boolean tryAdvance(Consumer<? super Entity> action) {
        if (ready.isEmpty()) {
            guarded(this::readChunk);
        }
        if (ready.isEmpty()) {
            return false;
        }
        action.accept(ready.remove());
        return true;
    }

    private void readChunk() throws SQLException {
        if (waiting.isEmpty() && chunks != null) {
            meter.releaseTo(0);
            chunks = chunks.fill(waiting) ? chunks : null;
            bytesOfRoots = meter.kept();
        }
        int complete = read.prepared.plan().output().isFlat() ? waiting.size() : loadIncludes();
        for (int i = 0; i < complete; i++) {
            ready.add(waiting.remove());
        }
        if (chunks == null && waiting.isEmpty()) {
            close();
        }
    }

    /** Loads the includes of as many waiting roots as memory allows, and returns their number. */
    private int loadIncludes() {
        Budget budget = new Budget(Long.MAX_VALUE, meter);
        while (true) {
            Level roots = new Level(budget, null);
            roots.addAll(waiting.stream().limit(rootsAtOnce).toList());
            int count = roots.rows().size();
            meter.releaseTo(bytesOfRoots);
            meter.limitIncludes(count > 1);
            try {
                new GraphLoader(lease.session(), read.values, budget).complete(read.prepared.graph(), roots);
                rootsAtOnce = meter.hasRoomForTwiceTheIncludes() ? Math.min(CHUNK, 2 * rootsAtOnce) : rootsAtOnce;
                return count;
            } catch (ChunkMeter.Overflow tooMany) {
                rootsAtOnce = Math.max(1, count / 8);
            } finally {
                meter.limitIncludes(false);
            }
        }
    }

    private void close() {
        waiting.clear();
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
            RuntimeException cause = failure instanceof SQLException error
                    ? (streamed == null ? new SqlError(error, null) : SqlError.of(error, streamed))
                    : (RuntimeException) failure;
            RuntimeException translated =
                    cause instanceof SqlError failed ? errors.translate(failed, null, Action.READ) : cause;
            lease.session().failedLate(translated);
            close();
            throw translated;
        }
    }
}
