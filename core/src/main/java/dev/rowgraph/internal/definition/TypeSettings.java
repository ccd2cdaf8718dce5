package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.ColumnRole;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What properties say about one type. Spring Boot binds it as it is.
 *
 * @param name Another name for the type.
 * @param key Attributes that identify a row of a view, or of a table without a primary key.
 * @param caption The type's name for people.
 * @param order Default order: attributes, each with a minus in front for descending.
 * @param label A row's text form, in which {attribute} stands for a value.
 * @param version Whole number that each update compares and raises.
 * @param lazy Attributes that are loaded only when a read names them.
 * @param searchable Attributes that a text search looks at.
 * @param softDelete Timestamp or boolean that a delete sets, in place of removing the row.
 * @param createdAt Timestamp that gets the time of the insert.
 * @param updatedAt Timestamp that gets the time of each write.
 * @param createdBy Column that gets the user who inserts the row.
 * @param updatedBy Column that gets the user of each write.
 * @param writable Whether a view that has a key can be written. False makes any type read-only.
 * @param references The type, or type.attribute, that each attribute refers to without a constraint. Empty for none.
 * @param relations Settings of relations, by their discovered names.
 * @param attributes Settings of attributes, by their discovered names.
 */
@Spi
public record TypeSettings(
        @Nullable String name,
        List<String> key,
        @Nullable String caption,
        List<String> order,
        @Nullable String label,
        @Nullable String version,
        List<String> lazy,
        List<String> searchable,
        @Nullable String softDelete,
        @Nullable String createdAt,
        @Nullable String updatedAt,
        @Nullable String createdBy,
        @Nullable String updatedBy,
        @Nullable Boolean writable,
        Map<String, String> references,
        Map<String, RelationSettings> relations,
        Map<String, AttributeSettings> attributes) {
    public TypeSettings {
        key = requireNonNullElse(key, List.of());
        order = requireNonNullElse(order, List.of());
        lazy = requireNonNullElse(lazy, List.of());
        searchable = requireNonNullElse(searchable, List.of());
        references = requireNonNullElse(references, Map.of());
        relations = requireNonNullElse(relations, Map.of());
        attributes = requireNonNullElse(attributes, Map.of());
    }

    /** The attribute that has the role, or null. */
    @Nullable
    String attributeFor(ColumnRole role) {
        return switch (role) {
            case CREATED_AT -> createdAt;
            case UPDATED_AT -> updatedAt;
            case CREATED_BY -> createdBy;
            case UPDATED_BY -> updatedBy;
            case SOFT_DELETE -> softDelete;
        };
    }

    /** @param name Another name for the relation. */
    public record RelationSettings(String name) {}

    /**
     * @param name Another name for the attribute.
     * @param as What the column holds: text, json, boolean, uuid or binary. For an expression, the type of its value.
     * @param expression SQL that gives a new, read-only attribute. In it, {attribute} stands for a column.
     * @param filledByDatabase Whether a trigger fills the column where an insert leaves it out.
     */
    public record AttributeSettings(
            @Nullable String name,
            @Nullable ValueType as,
            @Nullable String expression,
            boolean filledByDatabase) {}
}
