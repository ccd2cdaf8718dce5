package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.dialect.support.Commands;
import java.sql.Connection;
import java.sql.SQLException;

final class MySqlInserts extends Inserts {
    private final boolean mariaDb;
    private final long keyStep;

    MySqlInserts(boolean mariaDb, long keyStep) {
        this.keyStep = keyStep;
        this.mariaDb = mariaDb;
    }

    @Override
    public Returning returning() {
        return mariaDb ? Returning.CLAUSE : Returning.CONSECUTIVE_KEYS;
    }

    @Override
    public String overridingIdentity() {
        return "";
    }

    @Override
    public long keyStep() {
        return keyStep;
    }

    @Override
    public boolean generatesKeyForZero() {
        return true;
    }

    @Override
    public void storeZeroKeys(Connection connection, boolean store) throws SQLException {
        Commands.execute(
                connection,
                store
                        ? "set @rowgraph_sql_mode = @@sql_mode, sql_mode = concat_ws(',', nullif(@@sql_mode, ''), 'NO_AUTO_VALUE_ON_ZERO')"
                        : "set sql_mode = @rowgraph_sql_mode");
    }
}
