package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.ValueMapping;
import java.util.regex.Pattern;

/** Assembles the parts for SQLite. */
public final class SqliteDialect {
    private static final Pattern WITHOUT_FOREIGN_KEYS = Pattern.compile("(?i)[?&]foreign_keys=(?:false|off|no|0)\\b");

    private SqliteDialect() {}

    public static Dialect of(String url) {

        Identifiers identifiers = Identifiers.STANDARD;
        ValueMapping values = new SqliteValues();
        Comparisons comparisons = new SqliteComparisons(values);
        return new Dialect(
                new SqliteCatalog(),
                values,
                new SqliteErrors(),
                identifiers,
                comparisons,
                new SqliteFunctions(comparisons),
                new SqliteKeySets(comparisons),
                new SqliteOrdering(comparisons),
                (alias, exclusive) -> "",
                new SqliteInserts(),
                new SqliteSequences(values),
                new SqliteStatements(),
                new SqliteTransactions(
                        identifiers, !WITHOUT_FOREIGN_KEYS.matcher(url).find()));
    }
}
