package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.dialect.Statements;
import dev.rowgraph.internal.dialect.detect.Platforms;
import dev.rowgraph.internal.schema.OwnTables;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.init.ScriptException;
import org.springframework.jdbc.datasource.init.ScriptUtils;

/** Makes sure, at the start, that the tables of a feature are there. */
@Spi
public final class OwnTableSetup {
    private static final int CHECKS_AFTER_FAILURE = 10;
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Connection connection;
    private final OwnTables tables;
    private final String script;

    private OwnTableSetup(Connection connection, OwnTables tables) throws SQLException {
        this.connection = connection;
        this.tables = tables;
        script = tables.script(Platforms.of(connection));
    }

    /**
     * @param create whether to run the script if a table is missing
     * @throws MissingTableException if one is missing in the end
     */
    public static void prepare(DataSource dataSource, OwnTables tables, boolean create) {
        try (Connection connection = dataSource.getConnection()) {
            boolean autoCommit = connection.getAutoCommit();
            // On some databases, a failed statement would spoil the rest of a transaction.
            connection.setAutoCommit(true);
            try {
                new OwnTableSetup(connection, tables).prepare(create);
            } finally {
                connection.setAutoCommit(autoCommit);
            }
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException("Rowgraph could not look for " + tables.names(), error);
        }
    }

    private void prepare(boolean create) {
        MissingTableException missing = firstMissing(null);
        if (missing != null && create) {
            missing = create();
        }
        if (missing != null) {
            throw missing;
        }
    }

    private @Nullable MissingTableException create() {
        try {
            ScriptUtils.executeSqlScript(
                    connection,
                    new EncodedResource(
                            new ClassPathResource(script, OwnTables.class.getClassLoader()), StandardCharsets.UTF_8));
            return firstMissing(null);
        } catch (ScriptException failed) {
            // Another instance that starts at the same moment may be running the script.
            MissingTableException missing = firstMissing(failed);
            for (int i = 0; missing != null && i < CHECKS_AFTER_FAILURE; i++) {
                LockSupport.parkNanos(PAUSE_NANOS);
                missing = firstMissing(failed);
            }
            return missing;
        }
    }

    /** @param reason why a table may be missing, if that is known */
    private @Nullable MissingTableException firstMissing(@Nullable Throwable reason) {
        for (String table : tables.names()) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(Statements.emptySelect(table));
            } catch (SQLException error) {
                return new MissingTableException(table, script, reason != null ? reason : error);
            }
        }
        return null;
    }
}
