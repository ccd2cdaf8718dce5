package dev.rowgraph.web;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;

/**
 * One caller's access to one type. Each method takes something away, and none gives anything. Only Rowgraph implements it.
 *
 * @since 1.0
 */
public interface TypeAccess {
    EntityType type();

    /** Describes the type, for a policy that goes by its attributes. */
    TypeInfo info();

    /** Refuses every other operation. Without {@link Operation#READ}, the type does not exist for the caller. */
    TypeAccess allowOnly(Operation... operations);

    TypeAccess deny(Operation... operations);

    /** Other rows do not exist for the caller, and a write must leave its rows inside the condition. */
    TypeAccess where(Condition condition);

    /** These do not exist for the caller. A part of the primary key cannot be hidden. */
    TypeAccess hide(Attribute<?>... attributes);

    /** The caller may send these back unchanged, but not set them. */
    TypeAccess readOnly(Column<?>... columns);

    /** Every row that the caller inserts gets this value, and the caller may not set another. */
    <T> TypeAccess preset(Column<T> column, T value);

    /** {@link #where} and {@link #preset} in one: the caller sees and writes only the rows with this value. */
    default <T> TypeAccess confineTo(Column<T> column, T value) {
        return where(column.equalTo(value)).preset(column, value);
    }
}
