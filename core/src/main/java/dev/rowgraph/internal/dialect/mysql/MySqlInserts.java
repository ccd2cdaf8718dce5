package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;

final class MySqlInserts extends Inserts {
    private final boolean mariaDb;

    MySqlInserts(boolean mariaDb) {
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
}
