package dev.rowgraph.web.internal.query;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.List;
import java.util.stream.Stream;

/** The {@code groupBy} parameter. */
final class GroupKeys {

    private GroupKeys() {}

    /** A key through a to-one or into a json column becomes a computed value, whose name is its path. */
    static List<Attribute<?>> parse(ComputedValues values, List<String> names, String where) {
        return names.stream()
                .distinct()
                .<Attribute<?>>flatMap(name -> keys(values, name, where))
                .toList();
    }

    private static Stream<? extends Attribute<?>> keys(ComputedValues values, String name, String where) {
        Selector selector = Selector.resolve(values, name, where);
        CallerSchema schema = values.caller.schema();
        if (selector.target() == null) {
            return Stream.of(selector.column(where));
        } else if (!selector.path().isEmpty() || selector.expression() != null) {
            return Stream.of(values.define(name, where, () -> {
                values.spend(name.length(), 0, where);
                return selector.term(where);
            }));
        }
        if (!(selector.target() instanceof Link link)) {
            return schema.leaves(selector.field(where)).stream().map(Field::handle);
        }
        if (schema.fields(values.type).containsAll(link.sourceFields())) {
            return Stream.of(link.handle());
        }
        throw ApiException.badRequest("In " + where + ": " + link + " has no attributes in " + values.type
                + ". Name one of its own after a dot.");
    }
}
