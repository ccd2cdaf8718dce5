package dev.rowgraph.internal.read;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Lease;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.sql.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads rows a chunk at a time, and loads each chunk's includes on the same connection. */
final class RowStream extends Spliterators.AbstractSpliterator<Entity> {
    private static final int CHUNK = 1000;

    private final Lease lease;
    private final Errors errors;
    private final ReadPlan plan;
    private final Budget unlimited = new Budget(Long.MAX_VALUE);
    private @Nullable Source source;
    private Iterator<Row> chunk = Collections.emptyIterator();

    /** Adds the next rows to a level: fewer than asked for only at the end. */
    interface Source {
        void fill(Level level, int most) throws SQLException;
    }

    private RowStream(Lease lease, Errors errors, ReadPlan plan) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.lease = lease;
        this.errors = errors;
        this.plan = plan;
    }

    /** The stream ends the lease: when it is closed, has ended or has failed. */
    static Stream<Entity> open(Lease lease, Errors errors, ReadPlan plan, RootQuery query, Sql sql) {
        RowStream rows = new RowStream(lease, errors, plan);
        rows.guarded(() -> {
            Session session = lease.session();
            // Sent together with the query, a snapshot's prefix would keep the driver from streaming.
            session.flushPrefix();
            PreparedStatement statement = session.prepare(sql, null);
            lease.onClose(statement);
            lease.onClose(session.dialect().statements().streamRows(session.connection(), statement, CHUNK));
            ResultSet result = Session.results(statement);
            lease.onClose(result);
            rows.source = (level, most) -> {
                while (level.rows().size() < most && result.next()) {
                    session.countRows(1);
                    query.take(result, level);
                }
            };
        });
        return StreamSupport.stream(rows, false).onClose(rows::close);
    }

    static Stream<Entity> open(Lease lease, Errors errors, ReadPlan plan, Source source) {
        RowStream rows = new RowStream(lease, errors, plan);
        rows.source = source;
        return StreamSupport.stream(rows, false).onClose(rows::close);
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
        Level level = new Level(unlimited, null);
        if (source == null) {
            return;
        }
        source.fill(level, CHUNK);
        new GraphLoader(lease.session(), unlimited, new IdentityHashMap<>()).load(plan, level);
        chunk = level.rows().iterator();
        if (level.rows().size() < CHUNK) {
            close();
        }
    }

    private void close() {
        source = null;
        lease.close();
    }

    private interface Step {
        void run() throws SQLException;
    }

    private void guarded(Step step) {
        try {
            step.run();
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
