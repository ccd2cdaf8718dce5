package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Statements;

final class SqliteStatements extends Statements {
    @Override
    public int maxParameters() {
        return 32_766;
    }

    @Override
    public boolean enforcesTimeouts() {
        return false;
    }
}
