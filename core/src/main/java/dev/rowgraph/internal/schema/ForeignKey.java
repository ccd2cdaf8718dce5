package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;
import java.util.List;

/**
 * @param columns paired with {@code targetColumns} by position
 * @param deleteRule as SQL says it, in lower case: {@code no action}, {@code restrict}, {@code cascade}, …
 * @param enforced false if it only documents a relation, and the database neither checks it nor applies its rule
 */
@Spi
public record ForeignKey(
        String name,
        List<String> columns,
        String targetSchema,
        String targetTable,
        List<String> targetColumns,
        String deleteRule,
        Deferral deferral,
        boolean enforced) {
    public TableName target() {
        return new TableName(targetSchema, targetTable);
    }

    public enum Deferral {
        NEVER,
        ON_REQUEST,
        ALWAYS
    }

    public ForeignKey(
            String name,
            List<String> columns,
            String targetSchema,
            String targetTable,
            List<String> targetColumns,
            String deleteRule,
            Deferral deferral) {
        this(name, columns, targetSchema, targetTable, targetColumns, deleteRule, deferral, true);
    }
}
