package dev.rowgraph.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.dialect.Padding;
import dev.rowgraph.internal.dialect.Statements;
import dev.rowgraph.internal.sql.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A query that is being read. Under a meter, the driver holds only a few megabytes of its rows at a time. */
public final class OpenQuery implements AutoCloseable {
    private final Session session;
    private final Sql sql;
    private final Statements statements;
    private final Lease resources = new Lease();
    private @Nullable Padding padding;
    private @Nullable ResultSet result;
    private boolean beforeFirst = true;
    private boolean hasFirst;

    private OpenQuery(Session session, Sql sql) {
        this.session = session;
        this.sql = sql;
        statements = session.dialect().statements();
    }

    /**
     * @param maxRows where the driver may stop fetching
     * @param stream whether the result may be long, and stays open while the application works
     */
    static OpenQuery open(Session session, Sql sql, long maxRows, boolean stream) throws SQLException {
        OpenQuery query = new OpenQuery(session, sql);
        try {
            query.start(maxRows, stream);
            return query;
        } catch (SQLException | RuntimeException failure) {
            query.close();
            throw failure;
        }
    }

    private void start(long maxRows, boolean stream) throws SQLException {
        String text = statements.toSend(sql.text());
        if (!isSelect(text)) {
            run(session.prepare(text, sql, ResultSet.TYPE_FORWARD_ONLY), maxRows);
            hasFirst = advance();
            return;
        }
        padding = session.meter() == Meter.NONE ? null : statements.padding(text, () -> session.describe(sql));
        try {
            select(padding == null ? text : padding.apply(text), maxRows, stream);
        } catch (SQLException error) {
            String again = statements.toRetry(text, error);
            if (again == null) {
                throw error;
            }
            close();
            select(again, maxRows, stream);
        }
    }

    /** An insert that returns rows must be neither wrapped nor repeated. */
    private static boolean isSelect(String text) {
        return text.startsWith("select ") || text.startsWith("(select ") || text.startsWith("/*");
    }

    private void select(String text, long maxRows, boolean stream) throws SQLException {
        if (stream) {
            stream(text);
        } else if (padding != null && !session.canOpenCursor()) {
            if (!fitsOneFetch(text)) {
                close();
                stream(text);
            }
        } else {
            PreparedStatement statement = session.prepare(text, sql, ResultSet.TYPE_FORWARD_ONLY);
            if (session.meter() != Meter.NONE && (!statements.streamsOnlyInTransaction() || session.canOpenCursor())) {
                statements.fetchInParts(statement);
            }
            run(statement, padding == null ? maxRows : Long.MAX_VALUE);
        }
        hasFirst = advance();
    }

    /** A cursor needs a transaction, which would double the cost of the usual short read. So that is tried first. */
    private boolean fitsOneFetch(String text) throws SQLException {
        run(session.prepare(text, sql, ResultSet.TYPE_SCROLL_INSENSITIVE), Padding.FETCH_SIZE);
        boolean full = row().absolute(Padding.FETCH_SIZE);
        row().beforeFirst();
        return !full;
    }

    private void stream(String text) throws SQLException {
        // Sent together with the query, a snapshot's prefix would keep the driver from streaming.
        session.flushPrefix();
        PreparedStatement statement = session.prepare(text, sql, ResultSet.TYPE_FORWARD_ONLY);
        resources.onClose(statement);
        resources.onClose(statements.streamRows(session.connection(), statement, Padding.FETCH_SIZE));
        result = Session.results(statement);
        // Closed before the settings for streaming are undone.
        resources.onClose(result);
    }

    private void run(PreparedStatement statement, long maxRows) throws SQLException {
        resources.onClose(statement);
        if (maxRows < Integer.MAX_VALUE) {
            statement.setMaxRows((int) maxRows);
        }
        Deadline deadline = session.deadline(statement);
        if (deadline != null) {
            resources.onClose(deadline);
        }
        result = Session.results(statement);
    }

    /** Moves to the next row, if there is one. */
    public boolean next() throws SQLException {
        boolean found = beforeFirst ? hasFirst : advance();
        beforeFirst = false;
        session.countRows(found ? 1 : 0);
        return found;
    }

    private boolean advance() throws SQLException {
        ResultSet rows = row();
        long announced = 0;
        while (rows.next()) {
            long coming = padding == null ? 0 : rows.getLong(padding.sizeColumn());
            if (coming == 0) {
                return true;
            } else if (coming != announced) {
                announced = coming;
                session.meter().pass(coming);
            }
        }
        return false;
    }

    public ResultSet row() {
        return requireNonNull(result);
    }

    @Override
    public void close() {
        result = null;
        resources.close();
    }
}
