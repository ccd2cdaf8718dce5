package dev.rowgraph.web.internal.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ConditionBinder;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Shape;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a request's parameters by relation path, and turns each path's into a select. */
final class ReadQueryParser {
    private static final List<String> OF_A_ROW = List.of("fields", "include", "compute");
    private static final List<String> OF_A_COLLECTION = List.of(
            "offset", "limit", "sort", "fields", "filter", "q", "count", "include", "compute", "groupBy", "having");
    private static final Pattern DIGITS = Pattern.compile("[0-9]+");
    private static final int DIGITS_OF_A_LONG = 18;

    private final Caller caller;
    private final Limits limits;
    private final Parameters parameters;
    private final ComputedValues.Costs costs = new ComputedValues.Costs();
    private int includes;
    private boolean streamed;

    ReadQueryParser(Caller caller, Parameters parameters) {
        this.caller = caller;
        this.parameters = parameters;
        limits = caller.limits();
    }

    /** For an export. Its rows are not held in memory, so its size has no default and no limit. */
    ReadQueryParser streamed() {
        streamed = true;
        return this;
    }

    ReadQuery parse(TypeModel type, boolean page) {
        PathOptions root = new PathOptions(type, null, 0);
        for (String name : parameters.names()) {
            int dot = name.lastIndexOf('.');
            String option = name.substring(dot + 1);
            PathOptions path = dot < 0
                    ? root
                    : root.descend(caller, name.substring(0, dot), "the parameter " + ApiException.quote(name));
            List<String> known = optionsOf(path, page);
            if (!known.contains(option)) {
                throw OF_A_COLLECTION.contains(option)
                        ? ApiException.badRequest("The parameter " + ApiException.quote(name)
                                + " applies only to a page of a collection.")
                        : Parameters.unknown(name, option, known);
            }
            path.parameterNames.put(option, name);
            if (option.equals("include")) {
                parameters.list(name).forEach(included -> path.descend(caller, included, name));
            }
        }
        return build(root, Select.from(type.type()), page, !page, 0, 1);
    }

    private static List<String> optionsOf(PathOptions path, boolean rootIsPage) {
        List<String> known =
                new ArrayList<>((path.link == null ? rootIsPage : path.link.toMany()) ? OF_A_COLLECTION : OF_A_ROW);
        if (path.type.deletionMark() != null) {
            known.add("deleted");
        }
        if (path.link == null ? rootIsPage : path.link.owner() == path.type) {
            known.add(path.link == null ? "after" : "depth");
        }
        return known;
    }

    /**
     * @param loadAll whether to load every default attribute, whatever is shown
     * @param repeats how many levels of this path's relation are left, this one included
     */
    private ReadQuery build(
            PathOptions path, Select start, boolean collection, boolean loadAll, int depth, long repeats) {
        ComputedValues values = new ComputedValues(caller, path.type, costs);
        String compute = path.parameterNames.get("compute");
        if (compute != null) {
            parameters.all(compute).forEach(text -> ExpressionParser.define(values, text, compute));
        }
        Select select = grouped(path, values, collection ? matching(path, values, start) : start);
        if (!collection && values.scope().grouped()) {
            throw ApiException.badRequest(
                    "In " + compute
                            + ": an aggregate with no to-many on its path makes groups, which only a page of a collection can have.");
        }
        select = collection ? page(path, values, select) : select;
        List<Field> shown = fields(path, values);
        select = loading(select, values, shown, loadAll);

        select = withDeleted(path, select);

        Map<PathOptions, Long> nested = new LinkedHashMap<>();
        path.children.values().forEach(child -> nested.put(child, repeats(child)));
        if (repeats > 1) {
            nested.put(path, repeats - 1);
        }
        Map<Link, Shape> shapes = new LinkedHashMap<>();
        for (Map.Entry<PathOptions, Long> entry : nested.entrySet()) {
            Link link = requireNonNull(entry.getKey().link);
            limits.check(Limit.MAX_INCLUDES, ++includes, "The number of included relations");
            limits.check(Limit.MAX_DEPTH, depth + 1L, "The depth of the includes");
            ReadQuery query = build(
                    entry.getKey(), SelectSpec.NESTED, link.toMany(), feedsDerived(link), depth + 1, entry.getValue());
            select = select.include(link.handle(), unrefined -> query.select());
            shapes.put(link, query.shape());
        }
        return new ReadQuery(select, new Shape(path.type, shown, shapes));
    }

    private Select loading(Select select, ComputedValues values, List<Field> shown, boolean loadAll) {
        boolean groups = values.scope().grouped();
        List<Field> loaded = loadAll
                ? Stream.concat(shown.stream(), Shape.defaultFields(caller, values.type).stream())
                        .distinct()
                        .toList()
                : shown;
        Select loading = select.attributes(loaded.stream()
                .filter(field -> !field.isEmbedded() && !field.isAdHoc())
                .map(Field::handle)
                .toList());
        for (ExpressionSpec<?> value : values.all()) {
            // Groups are read whole, since they may have no other column.
            if (groups ? !values.isAvailable(value) : !shown.contains(values.field(value))) {
                loading = loading.exclude(value);
            }
        }
        return loading;
    }

    /** The rows that {@code filter} and {@code q} choose. */
    private Select matching(PathOptions path, ComputedValues values, Select start) {
        String filter = path.parameterNames.get("filter");
        String search = path.parameterNames.get("q");
        Select select = filter == null ? start : start.where(FilterParser.parse(values, value(filter), filter));
        return search == null ? select : select.where(Search.parse(caller, path.type, value(search), search));
    }

    /** Adds the computed values, and the groups if there are any. */
    private Select grouped(PathOptions path, ComputedValues values, Select start) {
        String groupBy = path.parameterNames.get("groupBy");
        String having = path.parameterNames.get("having");
        List<Attribute<?>> keys =
                groupBy == null ? List.of() : GroupKeys.parse(values, parameters.list(groupBy), groupBy);
        SelectSpec select = ((SelectSpec) start).withComputed(values.all());
        select = keys.isEmpty() ? select : select.withGroupKeys(keys);
        if (select.makesGroups()) {
            values.groupBy(keys, requireNonNullElse(groupBy, "groupBy"));
        } else if (having != null) {
            throw ApiException.badRequest(
                    "The parameter " + having + " chooses groups, and there are none. Add groupBy, or use filter.");
        }
        if (having == null) {
            return select;
        }
        Condition condition = FilterParser.parse(values, value(having), having);
        ComputedValues.checked(having, () -> ConditionBinder.bind(values.scope(), condition));
        return select.having(condition);
    }

    private Select withDeleted(PathOptions path, Select select) {
        String name = path.parameterNames.get("deleted");
        if (name == null) {
            return select;
        } else if (!caller.schema().allows(path.type, Action.DELETE)) {
            throw ErrorCode.FORBIDDEN.exception(
                    "Only who may delete rows of " + path.type + " may read the deleted ones.");
        }
        return "only".equals(parameters.choice(name, "include", "only"))
                ? select.onlyDeleted()
                : select.includeDeleted();
    }

    /** A derived attribute may read any column of such a to-one, whatever the client wants to see of it. */
    private boolean feedsDerived(Link link) {
        return caller.schema().fields(link.owner()).stream()
                .anyMatch(field -> field.origin() instanceof Origin.Derived derived
                        && derived.sources().contains(link.name()));
    }

    private long repeats(PathOptions path) {
        long levels = number(path, "depth", 1);
        if (levels == 0 || (levels > 1 && path.children.containsKey(path.link))) {
            throw ApiException.badRequest("The parameter " + path.parameterNames.get("depth")
                    + (levels == 0
                            ? " must be at least 1."
                            : " repeats the relation, so it cannot also be included within itself."));
        }
        return levels;
    }

    /** The attributes to show, and then the computed values. */
    private List<Field> fields(PathOptions path, ComputedValues values) {
        String name = path.parameterNames.get("fields");
        List<String> named = name == null ? List.of() : parameters.list(name);
        Set<Field> attributes = named.stream()
                .filter(each -> values.find(each) == null)
                .flatMap(each -> caller.schema().leaves(caller.field(path.type, each, requireNonNull(name))).stream())
                .collect(Collectors.toSet());
        List<Field> shown;
        if (values.scope().grouped()) {
            List<Field> keys = values.scope().keyFields();
            attributes.forEach(field -> ComputedValues.checked(
                    requireNonNull(name), () -> values.scope().require(List.of(field), field)));
            shown = caller.schema().fields(path.type).stream()
                    .filter(field -> field.leaves().stream().anyMatch(keys::contains))
                    .toList();
        } else {
            shown = name == null
                    ? Shape.defaultFields(caller, path.type)
                    : Shape.shown(caller, path.type, attributes::contains);
        }
        Stream<Field> computed = values.all().stream()
                .filter(value -> name == null ? values.isAvailable(value) : named.contains(value.name()))
                .map(values::field);
        return values.all().isEmpty()
                ? shown
                : Stream.concat(shown.stream(), computed).toList();
    }

    private Select page(PathOptions path, ComputedValues values, Select start) {
        long limit = number(path, "limit", Math.min(limits.get(Limit.DEFAULT_LIMIT), limits.get(Limit.MAX_LIMIT)));
        if (!streamed) {
            limits.check(Limit.MAX_LIMIT, limit, "The parameter " + path.parameterNames.get("limit"));
        }
        long offset = number(path, "offset", 0);
        if (offset > Integer.MAX_VALUE) {
            throw ApiException.badRequest("The parameter " + path.parameterNames.get("offset") + " must be at most "
                    + Integer.MAX_VALUE + ".");
        }
        Select select = start.offset(offset);
        if (!streamed || path.parameterNames.containsKey("limit")) {
            select = select.limit((int) Math.min(limit, Integer.MAX_VALUE));
        }
        for (Map.Entry<String, String> option : path.parameterNames.entrySet()) {
            String name = option.getValue();
            select = switch (option.getKey()) {
                case "sort" -> select.orderBy(Sorting.parse(values, parameters.list(name), name));
                case "q" ->
                    path.parameterNames.containsKey("sort") || values.scope().grouped()
                            ? select
                            : select.orderBy(Search.ranking(caller, path.type, value(name)));
                case "count" -> truth(name) ? select.withTotal() : select;
                case "after" -> select.after(value(name));
                default -> select;
            };
        }
        return select;
    }

    private String value(String name) {
        return requireNonNull(parameters.single(name));
    }

    private long number(PathOptions path, String option, long byDefault) {
        String name = path.parameterNames.get(option);
        if (name == null) {
            return byDefault;
        }
        String text = value(name).strip();
        if (!DIGITS.matcher(text).matches()) {
            throw ApiException.badRequest("The parameter " + name + " must be a whole number from 0, but is "
                    + ApiException.quote(text) + ".");
        }
        return text.length() > DIGITS_OF_A_LONG ? Long.MAX_VALUE : Long.parseLong(text);
    }

    private boolean truth(String name) {
        String text = value(name);
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw ApiException.badRequest(
                    "The parameter " + name + " must be true or false, but is " + ApiException.quote(text) + ".");
        }
        return text.equalsIgnoreCase("true");
    }
}
