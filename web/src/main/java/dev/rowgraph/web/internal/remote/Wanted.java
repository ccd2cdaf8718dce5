package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Computation;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What to read at one place in a graph.
 *
 * @param spec what the caller said, of which the plan is the checked and completed form
 * @param computed the computed values of the whole graph, by the names that they have in requests and answers
 */
record Wanted(ReadPlan plan, SelectSpec spec, Map<String, Field> computed) {

    static Wanted of(ReadPlan plan, SelectSpec spec) {
        Map<String, Field> computed = new HashMap<>();
        computedIn(plan).distinct().forEachOrdered(field -> computed.put("rg_" + computed.size(), field));
        return new Wanted(plan, spec, computed);
    }

    private static Stream<Field> computedIn(ReadPlan plan) {
        return Stream.concat(
                plan.output().computed().stream().map(Computation::field),
                Stream.concat(plan.includes().stream(), plan.follows().stream())
                        .flatMap(include -> computedIn(include.plan())));
    }

    private String nameOf(Field field) {
        return !field.isAdHoc()
                ? field.name()
                : computed.keySet().stream()
                        .filter(name -> field.equals(computed.get(name)))
                        .findFirst()
                        .orElseThrow();
    }

    TypeModel type() {
        return plan.type();
    }

    Map<Link, Wanted> includes() {
        return below(plan.includes(), spec.includes());
    }

    Map<Link, Wanted> follows() {
        return below(plan.follows(), spec.follows());
    }

    private Map<Link, Wanted> below(List<ReadPlan.Include> includes, Map<Relation<?>, SelectSpec> specs) {
        Map<Link, Wanted> below = new LinkedHashMap<>();
        for (ReadPlan.Include include : includes) {
            below.put(
                    include.link(),
                    new Wanted(
                            include.plan(), specs.getOrDefault(include.link().handle(), SelectSpec.NESTED), computed));
        }
        return below;
    }

    long limit() {
        return plan.limit() == null ? Long.MAX_VALUE : plan.limit();
    }

    /** The parameters for this place and its includes, whose collections start with their first page. */
    Map<String, String> parameters(String prefix, boolean collection, ServerDomain server) {
        Map<String, String> parameters = new LinkedHashMap<>();
        ComputeParameter compute = new ComputeParameter(plan.source());
        plan.output().computed().forEach(each -> compute.define(nameOf(each.field()), each.value()));
        parameters.put(prefix + "fields", fields().stream().map(this::nameOf).collect(Collectors.joining(",")));
        if (collection) {
            long largestPage = server.limits().get(Limit.MAX_LIMIT);
            parameters.put(prefix + "limit", String.valueOf(Math.min(limit(), largestPage)));
            putUnlessEmpty(parameters, prefix + "offset", plan.offset() == 0 ? "" : String.valueOf(plan.offset()));
            choose(parameters, prefix, compute);
            putUnlessEmpty(parameters, prefix + "count", plan.total() ? "true" : "");
            String sort =
                    plan.grouped() || spec.order().stream().anyMatch(order -> order.column() instanceof ExpressionSpec)
                            ? sort(compute)
                            : sort();
            // Pages of rows that are in no order could overlap.
            boolean needsOrder = sort.isEmpty()
                    && limit() > largestPage
                    && !plan.grouped()
                    && !type().hasPrimaryKey()
                    && !server.hasDefaultOrder(type());
            putUnlessEmpty(
                    parameters,
                    prefix + "sort",
                    needsOrder ? type().key().get(0).name() : sort);
        }
        putUnlessEmpty(parameters, prefix + "compute", compute.toString());
        includes()
                .forEach((link, nested) ->
                        parameters.putAll(nested.parameters(prefix + link.name() + ".", link.toMany(), server)));
        return parameters;
    }

    /** The parameters that say which rows or groups there are, and that ask for nothing of them. */
    Map<String, String> choice() {
        Map<String, String> parameters = new LinkedHashMap<>(Map.of("fields", ""));
        ComputeParameter compute = new ComputeParameter(plan.source());
        choose(parameters, "", compute);
        putUnlessEmpty(parameters, "compute", compute.toString());
        return parameters;
    }

    private void choose(Map<String, String> parameters, String prefix, ComputeParameter compute) {
        Source rows = plan.source();
        if (rows instanceof Source.Summary groups) {
            // Without keys, it is the aggregates that make a group.
            groups.aggregates().forEach(each -> compute.name(each.value()));
            putUnlessEmpty(
                    parameters,
                    prefix + "groupBy",
                    groups.keys().stream().map(key -> compute.name(key.value())).collect(Collectors.joining(",")));
            putUnlessEmpty(parameters, prefix + "having", filter(groups, compute));
            rows = groups.rows();
        }
        putUnlessEmpty(parameters, prefix + "filter", filter(rows, compute));
    }

    /** Empty if every row matches. */
    private String filter(Source source, ComputeParameter compute) {
        return source.filter() == Filter.all() ? "" : Rsql.of(type(), source.filter(), compute::name);
    }

    private String sort(ComputeParameter compute) {
        Map<String, String> terms = new LinkedHashMap<>();
        for (SortTerm term : plan.order()) {
            if (term.reason() == SortTerm.Reason.ASKED) {
                terms.computeIfAbsent(compute.name(term.value()), name -> (term.descending() ? "-" : "") + name);
            }
        }
        return String.join(",", terms.values());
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
                        && !plan.grouped()
                        && (named == null ? !field.lazy() : mentions(named, field))
                        && !mentions(spec.excluded(), field));
        return Stream.concat(plan.fields().stream(), derived).toList();
    }

    private boolean mentions(List<Attribute<?>> attributes, Field field) {
        return attributes.stream()
                .anyMatch(attribute -> !(attribute instanceof ExpressionSpec) && type().member(attribute) == field);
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
