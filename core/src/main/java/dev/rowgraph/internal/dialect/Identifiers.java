package dev.rowgraph.internal.dialect;

/** Quotes the names of tables and columns. */
public record Identifiers(String quoteMark) {
    public static final Identifiers STANDARD = new Identifiers("\"");

    /** Whether the statement has this name where a table stands, before its alias. */
    public boolean isTableIn(String sql, String name) {
        return sql.contains(quote(name) + " ");
    }

    public String quote(String identifier) {
        return quoteMark + identifier.replace(quoteMark, quoteMark + quoteMark) + quoteMark;
    }
}
