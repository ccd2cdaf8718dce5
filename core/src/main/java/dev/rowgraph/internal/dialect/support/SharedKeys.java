package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the generated columns that are also foreign keys, such as {@code id integer primary key references person}. A
 * generated value would attach the new row to whichever parent has that number, so the caller must give one.
 */
public final class SharedKeys {
    private final Map<List<String>, Table> tables = new HashMap<>();

    private SharedKeys(Schema schema) {
        schema.tables().forEach(table -> tables.put(List.of(table.schema(), table.name()), table));
    }

    /** The schema, with those columns no longer generated. */
    public static Schema notGenerated(Schema schema) {
        SharedKeys keys = new SharedKeys(schema);
        return new Schema(
                schema.names(), schema.tables().stream().map(keys::notGenerated).toList(), schema.warnings());
    }

    private Table notGenerated(Table table) {
        return table.with(
                table.columns().stream()
                        .map(column -> isGeneratedByDefault(column) && comesFromParent(table, column)
                                ? column.notGenerated()
                                : column)
                        .toList(),
                table.foreignKeys());
    }

    private static boolean isGeneratedByDefault(TableColumn column) {
        return !column.nullable()
                && column.identity() != Identity.ALWAYS
                && (column.identity() == Identity.BY_DEFAULT || column.nextValueSql() != null);
    }

    /** A key of several columns does not count: {@code (id, favourite_id)} refers to a child that gets the id from here. */
    private boolean comesFromParent(Table table, TableColumn column) {
        return table.foreignKeys().stream()
                .anyMatch(key -> key.columns().equals(List.of(column.name())) && !isMutual(table, key));
    }

    /** Of two columns that refer to each other, one has to be generated. */
    private boolean isMutual(Table table, ForeignKey key) {
        Table parent = target(key);
        return parent != null
                && parent.foreignKeys().stream()
                        .anyMatch(back -> table.equals(target(back))
                                && back.columns().equals(key.targetColumns())
                                && back.targetColumns().equals(key.columns()));
    }

    private @Nullable Table target(ForeignKey key) {
        return tables.get(List.of(key.targetSchema(), key.targetTable()));
    }
}
