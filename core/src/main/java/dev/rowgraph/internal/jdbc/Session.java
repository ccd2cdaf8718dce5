package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.monitor.Monitor;
import dev.rowgraph.internal.monitor.StatementLog;
import dev.rowgraph.internal.monitor.Tally;
import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the statements of one operation, on one connection. It throws {@link SqlError}. */
public final class Session {

    /** Takes the rows of a query. */
    @FunctionalInterface
    public interface RowHandler {
        void take(ResultSet row) throws SQLException;
    }

    /** Works with a statement whose parameters are bound. */
    @FunctionalInterface
    public interface StatementWork<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    private final Connection connection;
    private final Dialect dialect;
    private final int timeoutSeconds;
    private final StatementLog log;
    private final @Nullable Tally tally;
    private String prefix;
    private boolean commitsAfterwards;

    /**
     * @param timeoutSeconds 0 for none
     * @param prefix SQL to send in front of the first query
     */
    Session(Connection connection, Dialect dialect, int timeoutSeconds, String prefix, Monitor monitor) {
        log = monitor.log();
        tally = monitor.tally();
        this.connection = connection;
        this.dialect = dialect;
        this.timeoutSeconds = timeoutSeconds;
        this.prefix = prefix;
    }

    public Connection connection() {
        return connection;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Whether the operation is a write whose transaction ends with it. */
    public boolean commitsAfterwards() {
        return commitsAfterwards;
    }

    void commitsAfterwards(boolean commits) {
        commitsAfterwards = commits;
    }

    /** Counts rows that a caller has read or written with a statement of its own handling. */
    public void countRows(long rows) {
        if (tally != null) {
            tally.countRows(rows);
        }
    }

    /** Notes a failure that comes after the operation's call has returned. */
    public void failedLate(Throwable failure) {
        if (tally != null) {
            tally.fail(failure);
        }
    }

    /** Sends the prefix now, as a statement of its own. */
    public void flushPrefix() {
        if (!prefix.isEmpty()) {
            Sql alone = dialect.sql().add(prefix);
            prefix = "";
            update(alone);
        }
    }

    public void query(Sql sql, RowHandler handler) {
        query(sql, Long.MAX_VALUE, handler);
    }

    /** @param maxRows where the driver may stop fetching, because the handler would refuse more anyway */
    public void query(Sql sql, long maxRows, RowHandler handler) {
        withinTimeout(sql, statement -> {
            if (maxRows < Integer.MAX_VALUE) {
                statement.setMaxRows((int) maxRows);
            }
            try (ResultSet rows = results(statement)) {
                while (rows.next()) {
                    countRows(1);
                    handler.take(rows);
                }
            }
            return true;
        });
    }

    /** Works with a query, which ends at the timeout also where the driver would let it run on. */
    public <T> T withinTimeout(Sql sql, StatementWork<T> work) {
        return with(sql, null, statement -> {
            Deadline deadline = timeoutSeconds > 0 && !dialect.statements().enforcesTimeouts()
                    ? new Deadline(statement, timeoutSeconds)
                    : null;
            try (deadline) {
                return work.run(statement);
            }
        });
    }

    /** Runs a query, passing over the update count of a prefix. */
    public static ResultSet results(PreparedStatement statement) throws SQLException {
        boolean hasRows = statement.execute();
        while (!hasRows) {
            if (statement.getUpdateCount() == -1) {
                throw new SQLException("The statement gave no rows", "07005");
            }
            hasRows = statement.getMoreResults();
        }
        return statement.getResultSet();
    }

    public long update(Sql sql) {
        long changed = with(sql, null, PreparedStatement::executeUpdate);
        countRows(changed);
        return changed;
    }

    /** Runs statements that all have the same text, and gives their update counts. */
    public int[] batch(List<Sql> statements) {
        int[] counts = with(statements.get(0), null, statement -> {
            if (statements.size() == 1) {
                return new int[] {statement.executeUpdate()};
            }
            statement.addBatch();
            for (Sql next : statements.subList(1, statements.size())) {
                bind(statement, next);
                statement.addBatch();
            }
            return statement.executeBatch();
        });
        countRows(IntStream.of(counts)
                .mapToLong(count -> count == Statement.SUCCESS_NO_INFO ? 1 : count)
                .sum());
        return counts;
    }

    /** @param generatedColumns the columns that the driver is to report as generated keys, if any */
    public <T> T with(Sql sql, String @Nullable [] generatedColumns, StatementWork<T> work) {
        long start = System.nanoTime();
        try (PreparedStatement statement = prepare(sql, generatedColumns)) {
            return work.run(statement);
        } catch (SQLException error) {
            throw new SqlError(error, sql.text());
        } finally {
            log.took(System.nanoTime() - start, sql);
        }
    }

    /** A bound statement, which the caller closes. */
    public PreparedStatement prepare(Sql sql, String @Nullable [] generatedColumns) throws SQLException {
        String own = dialect.statements().toSend(sql.text());
        String text = prefix.isEmpty() ? own : prefix + own;
        prefix = "";
        log.sending(text, sql);
        StatementTap.note(text);
        if (tally != null) {
            tally.countStatement();
        }
        PreparedStatement statement = generatedColumns == null
                ? connection.prepareStatement(text)
                : connection.prepareStatement(text, generatedColumns);
        try {
            if (timeoutSeconds > 0) {
                statement.setQueryTimeout(timeoutSeconds);
            }
            bind(statement, sql);
            return statement;
        } catch (SQLException | RuntimeException failure) {
            statement.close();
            throw failure;
        }
    }

    private void bind(PreparedStatement statement, Sql sql) throws SQLException {
        int index = 1;
        for (Parameter parameter : sql.parameters()) {
            if (parameter.type() != null) {
                dialect.values().bind(statement, index++, parameter.type(), parameter.value());
            } else {
                bindByClass(statement, index++, parameter.value());
            }
        }
    }

    private void bindByClass(PreparedStatement statement, int index, @Nullable Object given) throws SQLException {
        Object value = given instanceof Enum<?> constant
                ? constant.name()
                : given instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : given;
        SqlType type = value == null || value instanceof List ? null : SqlType.holding(value.getClass());
        if (type != null) {
            dialect.values().bind(statement, index, type, value);
        } else {
            statement.setObject(index, value);
        }
    }
}
