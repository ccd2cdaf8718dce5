package dev.rowgraph.web.internal.query;

import dev.rowgraph.Column;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Order;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code sort} parameter. */
public final class Sorting {
    private Sorting() {}

    /**
     * @param given paths to attributes, each with a sign if it likes
     * @param name the parameter that holds them
     */
    public static List<Order> parse(Caller caller, TypeModel type, List<String> given, String name) {
        Map<Selector, Order> terms = new LinkedHashMap<>();
        Set<List<Link>> joins = new HashSet<>();
        for (String term : given) {
            Selector selector = Selector.resolve(caller, type, term.replaceFirst("^[-+]", ""), name);
            Column<?> column = selector.column(name).columnHandle();
            Order order = term.startsWith("-") ? column.descending() : column.ascending();
            for (int i = selector.path().size() - 1; i >= 0; i--) {
                if (!(selector.path().get(i).handle() instanceof ToOne toOne)) {
                    throw ApiException.badRequest("In " + name + ": "
                            + selector.path().get(i) + " is a collection, which has no one value to sort by.");
                }
                order = toOne.orderBy(order);
                joins.add(selector.path().subList(0, i + 1));
            }
            caller.limits().check(Limit.MAX_INCLUDES, joins.size(), "The number of relations in " + name);
            if (terms.put(selector, order) != null) {
                throw ApiException.badRequest(
                        "In " + name + ": " + selector.target().name() + " is named twice.");
            }
        }
        return List.copyOf(terms.values());
    }
}
