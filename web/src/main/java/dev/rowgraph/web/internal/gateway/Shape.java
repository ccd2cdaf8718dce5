package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What an answer shows of each row at one place in it.
 *
 * @param fields in the type's order; an embedded record comes with those of its parts that are shown
 */
public record Shape(TypeModel type, List<Field> fields, Map<Link, Shape> includes) {
    /** Every attribute that the caller sees and that is not lazy. */
    public static List<Field> defaultFields(Caller caller, TypeModel type) {
        return shown(caller, type, field -> !field.lazy());
    }

    /** The visible fields that are wanted or in the primary key, with the embedded records around them. */
    public static List<Field> shown(Caller caller, TypeModel type, Predicate<Field> wanted) {
        Predicate<Field> leafShown = leaf -> wanted.test(leaf) || type.inPrimaryKey(leaf);
        return caller.schema().fields(type).stream()
                .filter(field -> field.isEmbedded()
                        ? caller.schema().leaves(field).stream().anyMatch(leafShown)
                        : leafShown.test(field))
                .toList();
    }
}
