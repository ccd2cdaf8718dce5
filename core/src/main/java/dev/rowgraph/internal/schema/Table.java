package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view.
 *
 * @param columns in the table's order
 * @param uniqueKeys without the primary key, and without partial and expression indexes
 * @param partialKeys the unique indexes on plain columns that cover only some rows
 * @param indexes the leading plain columns of every index
 * @param reactsToInserts whether a trigger or rule may make an inserted row, or another, differ from what was sent
 * @param refusesReturning whether {@code insert … returning} fails on this table, although the database has the clause
 * @param constraintColumns the columns that each check, and each partial or expression index, is about, by the name
 *     that an error gives
 */
@Spi
public record Table(
        String schema,
        String name,
        boolean view,
        List<TableColumn> columns,
        @Nullable UniqueKey primaryKey,
        List<UniqueKey> uniqueKeys,
        List<UniqueKey> partialKeys,
        List<ForeignKey> foreignKeys,
        List<List<String>> indexes,
        @Nullable String comment,
        boolean reactsToInserts,
        boolean refusesReturning,
        Map<String, List<String>> constraintColumns,
        Set<Trait> traits) {
    public enum Trait {
        /** The database takes no write to it, whoever asks. */
        UNWRITABLE,
        /** A trigger runs before each insert, and may fill any column. */
        BEFORE_INSERT_TRIGGER,
        /** A policy may let a row be read, but not locked or changed. */
        ROW_SECURITY,
        /** An extension of the database keeps it for itself. */
        OF_EXTENSION
    }

    /** One that no catalogue describes, but a query or a server. */
    public static Table described(
            String name,
            boolean view,
            List<TableColumn> columns,
            @Nullable UniqueKey primaryKey,
            List<UniqueKey> uniqueKeys,
            @Nullable String comment) {
        return new Table(
                "",
                name,
                view,
                columns,
                primaryKey,
                uniqueKeys.stream().filter(key -> key.condition() == null).toList(),
                uniqueKeys.stream().filter(key -> key.condition() != null).toList(),
                List.of(),
                List.of(),
                comment,
                false,
                false,
                Map.of(),
                view ? Set.of(Trait.UNWRITABLE) : Set.of());
    }

    public TableName id() {
        return new TableName(schema, name);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The same table, whose new rows may differ from what was sent. */
    public Table reacting() {
        return new Table(
                schema,
                name,
                view,
                columns,
                primaryKey,
                uniqueKeys,
                partialKeys,
                foreignKeys,
                indexes,
                comment,
                true,
                refusesReturning,
                constraintColumns,
                traits);
    }

    public Table with(List<TableColumn> newColumns, List<ForeignKey> newForeignKeys) {
        return new Table(
                schema,
                name,
                view,
                List.copyOf(newColumns),
                primaryKey,
                uniqueKeys,
                partialKeys,
                List.copyOf(newForeignKeys),
                indexes,
                comment,
                reactsToInserts,
                refusesReturning,
                constraintColumns,
                traits);
    }

    /** False only for the name of a key that is not {@linkplain UniqueKey#strict strict}. */
    public boolean isStrict(String keyName) {
        return Stream.concat(Stream.ofNullable(primaryKey), uniqueKeys.stream())
                .allMatch(key -> key.strict() || !key.name().equals(keyName));
    }
}
