package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What to read at one place in a graph.
 *
 * @param spec what the caller said, of which the plan is the checked and completed form
 */
record Wanted(ReadPlan plan, SelectSpec spec) {
    TypeModel type() {
        return plan.type();
    }

    Map<Link, Wanted> includes() {
        return below(plan.includes(), spec.includes());
    }

    Map<Link, Wanted> follows() {
        return below(plan.follows(), spec.follows());
    }

    private static Map<Link, Wanted> below(List<ReadPlan.Include> includes, Map<Relation<?>, SelectSpec> specs) {
        Map<Link, Wanted> below = new LinkedHashMap<>();
        for (ReadPlan.Include include : includes) {
            below.put(
                    include.link(),
                    new Wanted(include.plan(), specs.getOrDefault(include.link().handle(), SelectSpec.NESTED)));
        }
        return below;
    }

    long limit() {
        return plan.limit() == null ? Long.MAX_VALUE : plan.limit();
    }

    /** The parameters for this place and its includes, whose collections start with their first page. */
    Map<String, String> parameters(String prefix, boolean collection, ServerDomain server) {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put(prefix + "fields", names(fields()));
        if (collection) {
            long largestPage = server.limits().get(Limit.MAX_LIMIT);
            parameters.put(prefix + "limit", String.valueOf(Math.min(limit(), largestPage)));
            putUnlessEmpty(parameters, prefix + "offset", plan.offset() == 0 ? "" : String.valueOf(plan.offset()));
            putUnlessEmpty(parameters, prefix + "filter", filter());
            putUnlessEmpty(parameters, prefix + "count", plan.total() ? "true" : "");
            String sort = sort();
            // Pages of rows that are in no order could overlap.
            boolean needsOrder = sort.isEmpty()
                    && limit() > largestPage
                    && !type().hasPrimaryKey()
                    && !server.hasDefaultOrder(type());
            putUnlessEmpty(
                    parameters,
                    prefix + "sort",
                    needsOrder ? type().key().get(0).name() : sort);
        }
        includes()
                .forEach((link, nested) ->
                        parameters.putAll(nested.parameters(prefix + link.name() + ".", link.toMany(), server)));
        return parameters;
    }

    /** Empty if every row matches. */
    String filter() {
        return plan.filter() == Filter.all() ? "" : Rsql.of(type(), plan.filter());
    }

    static void putUnlessEmpty(Map<String, String> parameters, String name, String value) {
        if (!value.isEmpty()) {
            parameters.put(name, value);
        }
    }

    static String names(List<Field> fields) {
        return fields.stream().map(Field::name).collect(Collectors.joining(","));
    }

    private List<Field> fields() {
        List<Attribute<?>> named = spec.named();
        Stream<Field> derived = type().fields().stream()
                .filter(field -> ServerDomain.isDerivedByServer(field)
                        && (named == null ? !field.lazy() : mentions(named, field))
                        && !mentions(spec.excluded(), field));
        return Stream.concat(plan.fields().stream(), derived).toList();
    }

    private boolean mentions(List<Attribute<?>> attributes, Field field) {
        return attributes.stream().anyMatch(attribute -> type().member(attribute) == field);
    }

    /** Without the key that the plan appends, since that would stand in the way of the server's default order. */
    private String sort() {
        return (spec.order().isEmpty() ? type().defaultOrder() : spec.order())
                .stream()
                        .map(order -> Stream.<Attribute<?>>concat(order.path().stream(), Stream.of(order.column()))
                                .map(Attribute::name)
                                .collect(Collectors.joining(".", order.descending() ? "-" : "", "")))
                        // The server refuses a repeated term, which changes nothing.
                        .collect(Collectors.toMap(
                                term -> term.replaceFirst("^-", ""),
                                term -> term,
                                (first, later) -> first,
                                LinkedHashMap::new))
                        .values()
                        .stream()
                        .collect(Collectors.joining(","));
    }
}
