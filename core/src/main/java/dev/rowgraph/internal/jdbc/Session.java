package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Padding;
import dev.rowgraph.internal.monitor.Monitor;
import dev.rowgraph.internal.monitor.StatementLog;
import dev.rowgraph.internal.monitor.Tally;
import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Footprint;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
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
    private Meter meter = Meter.NONE;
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

    public Meter meter() {
        return meter;
    }

    /** Has the rows of all further statements counted, and fetched in parts. */
    public void meter(Meter counter) {
        meter = counter;
    }

    boolean canOpenCursor() throws SQLException {
        return prefix.isEmpty() && !connection.getAutoCommit();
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
    void flushPrefix() {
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
        long start = System.nanoTime();
        try (OpenQuery query = OpenQuery.open(this, sql, maxRows, false)) {
            while (query.next()) {
                handler.take(query.row());
            }
        } catch (SQLException error) {
            throw SqlError.of(error, sql);
        } finally {
            log.took(System.nanoTime() - start, sql);
        }
    }

    /** Starts a query that the caller reads at its own pace, and closes. */
    public OpenQuery stream(Sql sql) throws SQLException {
        return OpenQuery.open(this, sql, Long.MAX_VALUE, true);
    }

    List<Padding.Column> describe(Sql sql) throws SQLException {
        // Describing waits for locks as the query would, but the driver's timeout does not cover it.
        Deadline deadline = timeoutSeconds > 0
                ? new Deadline(() -> dialect.statements().cancelDescribing(connection), timeoutSeconds)
                : null;
        try (deadline;
                PreparedStatement statement = connection.prepareStatement(sql.text())) {
            bind(statement, sql);
            ResultSetMetaData result = statement.getMetaData();
            List<Padding.Column> columns = new ArrayList<>();
            for (int i = 1; i <= result.getColumnCount(); i++) {
                columns.add(new Padding.Column(
                        result.getColumnType(i), result.getColumnClassName(i), result.getPrecision(i)));
            }
            return columns;
        }
    }

    /** Null where the driver ends a statement at its timeout by itself. */
    @Nullable
    Deadline deadline(Statement statement) {
        return timeoutSeconds > 0 && !dialect.statements().enforcesTimeouts()
                ? new Deadline(statement::cancel, timeoutSeconds)
                : null;
    }

    /** Works with a query, which ends at the timeout also where the driver would let it run on. */
    public <T> T withinTimeout(Sql sql, StatementWork<T> work) {
        return with(sql, null, statement -> {
            Deadline deadline = deadline(statement);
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
            throw SqlError.of(error, sql);
        } finally {
            log.took(System.nanoTime() - start, sql);
        }
    }

    private PreparedStatement prepare(Sql sql, String @Nullable [] generatedColumns) throws SQLException {
        String text = announce(dialect.statements().toSend(sql.text()), sql);
        return ready(
                generatedColumns == null
                        ? connection.prepareStatement(text)
                        : connection.prepareStatement(text, generatedColumns),
                sql);
    }

    /** A statement of this text with the parameters of the SQL, which the caller closes. */
    PreparedStatement prepare(String own, Sql sql, int resultType) throws SQLException {
        String text = announce(own, sql);
        return ready(
                resultType == ResultSet.TYPE_FORWARD_ONLY
                        ? connection.prepareStatement(text)
                        : connection.prepareStatement(text, resultType, ResultSet.CONCUR_READ_ONLY),
                sql);
    }

    /** Logs and counts a statement, and returns it with the prefix. */
    private String announce(String own, Sql sql) {
        String text = prefix.isEmpty() ? own : prefix + own;
        prefix = "";
        log.sending(text, sql);
        StatementTap.note(text);
        if (tally != null) {
            tally.countStatement();
        }
        return text;
    }

    private PreparedStatement ready(PreparedStatement statement, Sql sql) throws SQLException {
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
        long grown = 0;
        for (Parameter parameter : sql.parameters()) {
            if (parameter.type() != null) {
                if (meter != Meter.NONE) {
                    // What the database makes of a value comes back in the written row.
                    grown += Footprint.growth(parameter.type(), parameter.value());
                }
                dialect.values().bind(statement, index++, parameter.type(), parameter.value());
            } else {
                bindByClass(statement, index++, parameter.value());
            }
        }
        meter.pass(grown);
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
