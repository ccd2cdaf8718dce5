package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;

final class H2Inserts extends Inserts {
    @Override
    public Returning returning() {
        return Returning.FINAL_TABLE;
    }
}
