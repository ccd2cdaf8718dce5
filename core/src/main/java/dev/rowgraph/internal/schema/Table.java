package dev.rowgraph.internal.schema;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view.
 *
 * @param columns in the table's order
 * @param uniqueKeys without the primary key, and without partial and expression indexes
 * @param indexes the leading plain columns of every index
 * @param reactsToInserts whether a trigger or rule may make an inserted row, or another, differ from what was sent
 * @param refusesReturning whether {@code insert … returning} fails on this table, although the database has the clause
 */
public record Table(
        String schema,
        String name,
        boolean view,
        List<TableColumn> columns,
        @Nullable UniqueKey primaryKey,
        List<UniqueKey> uniqueKeys,
        List<ForeignKey> foreignKeys,
        List<List<String>> indexes,
        @Nullable String comment,
        boolean reactsToInserts,
        boolean refusesReturning) {
    public Table with(List<TableColumn> newColumns, List<ForeignKey> newForeignKeys) {
        return new Table(
                schema,
                name,
                view,
                List.copyOf(newColumns),
                primaryKey,
                uniqueKeys,
                List.copyOf(newForeignKeys),
                indexes,
                comment,
                reactsToInserts,
                refusesReturning);
    }

    /** False only for the name of a key that is not {@linkplain UniqueKey#strict strict}. */
    public boolean isStrict(String keyName) {
        return Stream.concat(Stream.ofNullable(primaryKey), uniqueKeys.stream())
                .allMatch(key -> key.strict() || !key.name().equals(keyName));
    }
}
