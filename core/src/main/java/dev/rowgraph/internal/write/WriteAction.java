package dev.rowgraph.internal.write;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change to one row, as data. Passes check it, the runner carries it out, and listeners are told of it.
 *
 * @param before the row as the database has it; null for a new one
 * @param key the columns by which the row is found
 * @param columns those that an update sets, without the version
 * @param defaults those of the columns that get the database's default
 * @param parents for each foreign key that the graph sets, the row that it is to refer to
 * @param awaited the columns whose value a new parent has yet to get
 * @param lookedUp whether the row was looked for, so that a new one may have been inserted by a rival since
 */
public record WriteAction(
        Kind kind,
        GraphRow row,
        @Nullable Row before,
        List<Field> key,
        List<Field> columns,
        Set<Field> defaults,
        List<Reference> parents,
        Map<Field, Reference> awaited,
        boolean lookedUp) {
    /** A link or unlink adds or removes the row of a junction. One that sets a foreign key is an update. */
    public enum Kind {
        INSERT(Action.INSERT),
        UPDATE(Action.UPDATE),
        DELETE(Action.DELETE),
        LINK(Action.INSERT),
        UNLINK(Action.DELETE);

        private final Action operation;

        Kind(Action operation) {
            this.operation = operation;
        }
    }

    /** The entity, which passes complete and the run gives its generated values. For a delete, the one that goes. */
    public Row after() {
        return row.entity();
    }

    public TypeModel type() {
        return row.type();
    }

    /** What its statement does to its table. */
    public Action operation() {
        return kind.operation;
    }

    public boolean inserts() {
        return operation() == Action.INSERT;
    }

    public boolean updates() {
        return operation() == Action.UPDATE;
    }

    public boolean deletes() {
        return operation() == Action.DELETE;
    }

    /** The columns of an update's statement. */
    public List<Field> columnsAndVersion() {
        Field version = updates() ? type().version() : null;
        return version == null
                ? columns
                : Stream.concat(columns.stream(), Stream.of(version)).toList();
    }

    /** The same update, of other columns. */
    public WriteAction withColumns(List<Field> others) {
        return new WriteAction(kind, row, before, key, others, defaults, parents, awaited, lookedUp);
    }

    public boolean setsAnyOf(List<Field> fields) {
        return inserts() || !Collections.disjoint(columns, fields);
    }

    /** The values by which the row is found. */
    public @Nullable Object[] keyValues() {
        return (before == null ? after() : before).identifyingValues(key);
    }

    /** Groups actions by their type, keeping their order. */
    public static Map<TypeModel, List<WriteAction>> byType(List<WriteAction> actions, Predicate<WriteAction> wanted) {
        Map<TypeModel, List<WriteAction>> groups = new LinkedHashMap<>();
        List<WriteAction> group = List.of();
        for (WriteAction action : actions) {
            if (wanted.test(action)) {
                if (group.isEmpty() || group.get(0).type() != action.type()) {
                    group = groups.computeIfAbsent(action.type(), type -> new ArrayList<>());
                }
                group.add(action);
            }
        }
        return groups;
    }

    /** Actions are the same if they do the same to the same row, although a pass may have added columns. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WriteAction action && row.equals(action.row) && kind == action.kind;
    }

    @Override
    public int hashCode() {
        return row.hashCode();
    }
}
