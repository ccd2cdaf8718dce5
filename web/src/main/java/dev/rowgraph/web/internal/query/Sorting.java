package dev.rowgraph.web.internal.query;

import dev.rowgraph.Column;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Order;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The {@code sort} parameter. */
public final class Sorting {
    private Sorting() {}

    /**
     * @param given paths to attributes, each with a sign if it likes. An embedded record stands for its visible parts
     * @param name the parameter that holds them
     */
    public static List<Order> parse(Caller caller, TypeModel type, List<String> given, String name) {
        return parse(ComputedValues.none(caller, type), given, name);
    }

    static List<Order> parse(ComputedValues values, List<String> given, String name) {
        Caller caller = values.caller;
        List<Order> terms = new ArrayList<>();
        Set<Selector> named = new HashSet<>();
        Set<List<Link>> joins = new HashSet<>();
        for (String term : given) {
            Selector selector = Selector.resolve(values, term.replaceFirst("^[-+]", ""), name);
            Stream<Column<?>> columns = selector.expression() != null
                    ? Stream.of(selector.column(name))
                    : caller.schema().leaves(selector.field(name)).stream().map(Field::columnHandle);
            List<Order> orders = columns.map(column -> term.startsWith("-") ? column.descending() : column.ascending())
                    .toList();
            for (int i = selector.path().size() - 1; i >= 0; i--) {
                if (!(selector.path().get(i).handle() instanceof ToOne toOne)) {
                    throw ApiException.badRequest("In " + name + ": "
                            + selector.path().get(i) + " is a collection, which has no one value to sort by.");
                }
                orders = orders.stream().map(toOne::orderBy).toList();
                joins.add(selector.path().subList(0, i + 1));
            }
            caller.limits().check(Limit.MAX_INCLUDES, joins.size(), "The number of relations in " + name);
            if (!named.add(selector)) {
                throw ApiException.badRequest(
                        "In " + name + ": " + selector.column(name).name() + " is named twice.");
            }
            terms.addAll(orders);
        }
        return List.copyOf(terms);
    }
}
