package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Statements;

final class GenericStatements extends Statements {
    @Override
    public int maxParameters() {
        return 2_000;
    }
}
