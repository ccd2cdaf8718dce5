package dev.rowgraph.internal.dialect;

/** Quotes the names of tables and columns. */
public record Identifiers(String quoteMark) {
    public static final Identifiers STANDARD = new Identifiers("\"");

    public String quote(String identifier) {
        return quoteMark + identifier.replace(quoteMark, quoteMark + quoteMark) + quoteMark;
    }
}
