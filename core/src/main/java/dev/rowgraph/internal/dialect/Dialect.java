package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.sql.Sql;

/** What Rowgraph needs to know of one database, in parts. Each part's base class is standard SQL. */
public record Dialect(
        Catalog catalog,
        ValueMapping values,
        ErrorReader errors,
        Identifiers identifiers,
        Comparisons comparisons,
        Functions functions,
        KeySets keySets,
        Ordering ordering,
        Locks locks,
        Inserts inserts,
        Sequences sequences,
        Statements statements,
        Transactions transactions) {
    public Sql sql() {
        return new Sql(values::placeholder);
    }
}
