package dev.rowgraph.internal.schema;

import java.util.List;

/**
 * @param columns paired with {@code targetColumns} by position
 * @param deleteRule as SQL says it, in lower case: {@code no action}, {@code restrict}, {@code cascade}, …
 */
public record ForeignKey(
        String name,
        List<String> columns,
        String targetSchema,
        String targetTable,
        List<String> targetColumns,
        String deleteRule,
        Deferral deferral) {
    public enum Deferral {
        NEVER,
        ON_REQUEST,
        ALWAYS
    }
}
