package dev.rowgraph.web.internal.query;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Scope;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that {@code compute} names for the rows of one path, which later parameters can use. */
final class ComputedValues {

    /** What the expressions of one request have cost so far. A name costs as much as its expression, at each use. */
    static final class Costs {
        private long aggregates;
        private long length;
    }

    /** @param length with the names in it written out */
    private record Definition(ExpressionSpec<?> handle, long length, long aggregates, String where) {}

    final Caller caller;
    final TypeModel type;
    private final Costs costs;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private Scope scope;

    ComputedValues(Caller caller, TypeModel type, Costs costs) {
        this.caller = caller;
        this.type = type;
        this.costs = costs;
        scope = Scope.ofRows(type);
    }

    /** For a place that has no {@code compute}. */
    static ComputedValues none(Caller caller, TypeModel type) {
        return new ComputedValues(caller, type, new Costs());
    }

    /** For the rows of another type, within the same request. */
    ComputedValues of(TypeModel other) {
        return new ComputedValues(caller, other, costs);
    }

    /** @param reader reads the expression, and {@linkplain #spend spends} what that costs */
    ExpressionSpec<?> define(String name, String where, Supplier<Term> reader) {
        if (definitions.containsKey(name) || caller.schema().find(type, name) != null) {
            throw ApiException.badRequest("In " + where + ": " + type + " has " + ApiException.quote(name)
                    + " already. Choose another name.");
        }
        long length = costs.length;
        long aggregates = costs.aggregates;
        ExpressionSpec<?> handle = new ExpressionSpec<>(type.type(), name, Object.class, reader.get());
        caller.limits()
                .check(
                        Limit.MAX_EXPRESSION_LENGTH,
                        costs.length - length,
                        "The length of " + name + " in " + where + ", with its names written out,");
        definitions.put(name, new Definition(handle, costs.length - length, costs.aggregates - aggregates, where));
        if (!handle.term().makesGroups()) {
            field(handle);
        }
        return handle;
    }

    void spend(long length, long aggregates, String where) {
        costs.length += length;
        costs.aggregates += aggregates;
        caller.limits().check(Limit.MAX_AGGREGATES, costs.aggregates, "The number of aggregates, up to " + where + ",");
        caller.limits()
                .check(Limit.MAX_FILTER_LENGTH, costs.length, "The length of all expressions, up to " + where + ",");
    }

    /** Null if there is no such value. */
    @Nullable
    ExpressionSpec<?> find(String name) {
        Definition definition = definitions.get(name);
        return definition == null ? null : definition.handle();
    }

    /** As {@link #find}, where the expression will stand in the statement once more. */
    @Nullable
    ExpressionSpec<?> use(String name, String where) {
        Definition definition = definitions.get(name);
        if (definition != null) {
            used.add(name);
            spend(definition.length(), definition.aggregates(), where);
        }
        return find(name);
    }

    List<ExpressionSpec<?>> all() {
        return definitions.values().stream()
                .<ExpressionSpec<?>>map(Definition::handle)
                .toList();
    }

    Set<String> names() {
        return definitions.keySet();
    }

    /** From now on, the parameters are about groups. */
    void groupBy(List<Attribute<?>> keys, String where) {
        scope = checked(where, () -> Scope.ofGroups(type, keys));
    }

    Scope scope() {
        return scope;
    }

    /** Describes the values, as the rows or the groups have them. */
    Field field(ExpressionSpec<?> handle) {
        String where = handle.name() + " of "
                + requireNonNull(definitions.get(handle.name())).where();
        return checked(where, () -> scope.compute(handle, all().indexOf(handle)).field());
    }

    /** Whether it can be returned. Groups lack a value of their rows that only served a filter or another expression. */
    boolean isAvailable(ExpressionSpec<?> handle) {
        try {
            field(handle);
            return true;
        } catch (ApiException unavailable) {
            if (used.contains(handle.name()) && !handle.term().makesGroups()) {
                return false;
            }
            throw unavailable;
        }
    }

    /** Runs a step of the binder, and names the parameter in what it refuses. */
    static <T> T checked(String where, Supplier<T> binding) {
        try {
            return binding.get();
        } catch (BadInputException refused) {
            throw ApiException.badRequest("In " + where + ": " + refused.getMessage());
        }
    }
}
