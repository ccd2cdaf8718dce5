package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A column such as {@code country.code}, which holds an attribute of the row that a foreign key refers to. */
record ParentColumn(Link link, Field field) {
    /** Null unless the name is such a path, in any case, and the caller sees both of its parts. */
    static @Nullable ParentColumn named(CallerSchema schema, TypeModel type, String name) {
        int dot = name.indexOf('.');
        return dot < 0
                ? null
                : schema
                        .links(type, link -> link.owning() && link.name().equalsIgnoreCase(name.substring(0, dot)))
                        .stream()
                        .flatMap(link -> schema.fields(link.targetModel()).stream()
                                .filter(Field::isSelectable)
                                .map(field -> new ParentColumn(link, field)))
                        .filter(column -> column.name().equalsIgnoreCase(name))
                        .min(Comparator.comparing(column -> !column.name().equals(name)))
                        .orElse(null);
    }

    String name() {
        return link.name() + "." + field.name();
    }

    /** What the column stands for in a line, where it is a reference and never an amount. */
    Field foreignKey() {
        return link.sourceFields().get(0);
    }
}
