package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.internal.jdbc.MissingTableException;
import dev.rowgraph.internal.jdbc.OwnTableSetup;
import dev.rowgraph.internal.schema.OwnTables;
import javax.sql.DataSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.boot.sql.init.DatabaseInitializationMode;
import org.springframework.core.NestedExceptionUtils;

/**
 * Rowgraph's own tables.
 *
 * @param initializeSchema When Rowgraph creates the tables of a feature that is on.
 */
@ConfigurationProperties("rowgraph.jdbc")
public record JdbcProperties(@DefaultValue("embedded") DatabaseInitializationMode initializeSchema) {
    /** Stops the start unless the tables are there or can be created. Call it once the database has been migrated. */
    public void prepare(OwnTables tables, DataSource dataSource) {
        boolean create = initializeSchema == DatabaseInitializationMode.ALWAYS
                || (initializeSchema == DatabaseInitializationMode.EMBEDDED
                        && EmbeddedDatabaseConnection.isEmbedded(dataSource));
        try {
            OwnTableSetup.prepare(dataSource, tables, create);
        } catch (MissingTableException missing) {
            throw new StartupException(
                    missing.getMessage() + " The database says: "
                            + NestedExceptionUtils.getMostSpecificCause(missing).getMessage(),
                    "Copy " + missing.script() + " from Rowgraph's core jar into a migration"
                            + (create ? "." : ", or set rowgraph.jdbc.initialize-schema=always."));
        }
    }
}
