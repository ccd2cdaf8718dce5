package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;

final class GenericInserts extends Inserts {
    @Override
    public Returning returning() {
        return Returning.GENERATED_KEYS;
    }
}
