package dev.rowgraph.internal.definition;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.ColumnRole;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.Set;

/** Gives a column a role that it is fit for. Definitions and properties do this alike. */
final class ColumnRoles {
    private static final Set<ValueType> TIMESTAMPS = Set.of(ValueType.TIMESTAMP, ValueType.TIMESTAMP_WITH_ZONE);
    private static final Set<ValueType> NAMES =
            Set.of(ValueType.TEXT, ValueType.INTEGER, ValueType.LONG, ValueType.BIG_INTEGER, ValueType.UUID);

    private ColumnRoles() {}

    /** Needs the type's key and version. */
    static void assign(TypeDraft type, FieldDraft field, ColumnRole role) {
        TableColumn column = field.column();
        if (column == null || column.computed()) {
            throw new Mismatch("'" + field.name + "' is no column that can be written.");
        }
        ValueType valueType = column.type().valueType();
        if (role == ColumnRole.SOFT_DELETE) {
            Mismatch.unless(
                    valueType == ValueType.BOOLEAN || (TIMESTAMPS.contains(valueType) && column.nullable()),
                    "Soft delete needs a boolean, or a timestamp that can be null.");
            Mismatch.unless(
                    !type.primaryKey.isEmpty(), "Soft delete needs a primary key, by which a row can be restored.");
        } else if (role.holdsUser()) {
            Mismatch.unless(NAMES.contains(valueType), "A user's name needs a text, a whole number or a UUID.");
        } else {
            Mismatch.unless(TIMESTAMPS.contains(valueType), "A time needs a timestamp.");
        }
        Mismatch.unless(!type.primaryKey.contains(field), "'" + field.name + "' is in the primary key.");
        Mismatch.unless(
                !field.version
                        && field.generator == null
                        && field.defaultValue == null
                        && (field.role == null || field.role == role),
                "Something else fills '" + field.name + "' already.");
        Mismatch.unless(!field.lazy, "'" + field.name + "' is " + role.word() + ", so it must be loaded.");
        Mismatch.unless(
                type.fields.stream().noneMatch(other -> other != field && other.role == role),
                "Another column is " + role.word() + " already.");
        field.role = role;
        field.insertable = false;
        field.updatable = false;
    }
}
