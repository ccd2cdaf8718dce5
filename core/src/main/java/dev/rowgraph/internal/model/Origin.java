package dev.rowgraph.internal.model;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a field's value comes from. */
@Spi
public sealed interface Origin {
    /** A column of the table, view or query. */
    record Stored(TableColumn column) implements Origin {}

    /** An SQL expression or subquery. */
    record Computed(SqlTemplate expression, SqlType type) implements Origin {}

    /** An expression that one read computes. No type declares such a field. */
    record AdHoc(SqlType type) implements Origin {}

    /**
     * A record over other fields, whose names start with this one's and a dot.
     *
     * @param parts the names of those fields, in the order of the record's components
     */
    record Embedded(
            List<String> parts, Function<@Nullable Object[], Object> fold, Function<Object, @Nullable Object[]> unfold)
            implements Origin {}

    /** @param modifies whether a change marks the entity as modified */
    record Transient(boolean modifies) implements Origin {}

    /** @param sources the names of the fields and to-ones that the function reads */
    record Derived(List<String> sources, Function<Entity, @Nullable Object> function) implements Origin {}
}
