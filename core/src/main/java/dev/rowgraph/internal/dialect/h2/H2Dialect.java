package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Locks;
import dev.rowgraph.internal.dialect.ValueMapping;

/** Assembles the parts for H2. */
public final class H2Dialect {
    private H2Dialect() {}

    public static Dialect of() {

        Identifiers identifiers = Identifiers.STANDARD;
        ValueMapping values = new H2Values();
        Comparisons comparisons = new H2Comparisons(values);
        return new Dialect(
                new H2Catalog(),
                values,
                new H2Errors(),
                identifiers,
                comparisons,
                new H2Functions(comparisons),
                new H2KeySets(comparisons),
                new H2Ordering(comparisons),
                Locks.STANDARD,
                new H2Inserts(),
                new H2Sequences(values),
                new H2Statements(),
                new H2Transactions(identifiers));
    }
}
