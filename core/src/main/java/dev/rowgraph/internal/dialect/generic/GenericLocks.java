package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Locks;

final class GenericLocks implements Locks {
    /** The standard allows the clause only on a cursor over one table, and promises no lock for it. */
    @Override
    public String forUpdate(String alias, boolean exclusive) {
        return "";
    }

    @Override
    public boolean holdsReadRows() {
        return false;
    }
}
