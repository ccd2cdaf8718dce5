package dev.rowgraph.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How the rows of a grouped type are made from those of another type.
 *
 * @param keys the source's fields that it is grouped by, by the names of the grouped type's columns
 * @param aggregates the SQL over the source's attributes, by the names of the grouped type's columns
 */
public record Grouping(TypeModel source, Map<String, Field> keys, Map<String, SqlTemplate> aggregates) {
    /** A grouping while the domain is being put together. Its keys are the names of the source's attributes. */
    public record Draft(TypeDraft source, Map<String, String> keys, Map<String, SqlTemplate> aggregates) {
        Grouping over(TypeModel model) {
            Map<String, Field> fields = new LinkedHashMap<>();
            keys.forEach((column, attribute) -> fields.put(column, model.field(attribute)));
            return new Grouping(model, fields, aggregates);
        }
    }

    /** The source's fields that an aggregate may read: as {@code {attribute}}, or by the bare name of a column. */
    public List<Field> readBy(Field aggregate) {
        SqlTemplate sql =
                aggregate.isStored() ? aggregates.get(aggregate.column().name()) : null;
        return sql == null
                ? List.of()
                : source.fields().stream()
                        .filter(field -> sql.attributes().contains(field.name())
                                || (field.isStored()
                                        && sql.mentions(field.column().name())))
                        .toList();
    }
}
