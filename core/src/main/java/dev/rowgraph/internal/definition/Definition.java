package dev.rowgraph.internal.definition;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.EntityValidator;
import dev.rowgraph.domain.NamedCondition;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a user has declared about a type.
 *
 * @param specs the attributes and relations by name, in the order of their declaration
 * @param exposed the types of the values of each condition that the HTTP API may use
 */
record Definition(
        EntityType type,
        @Nullable String table,
        @Nullable String query,
        List<Column<?>> groupBy,
        List<Column<?>> primaryKey,
        List<OrderSpec> order,
        boolean readOnly,
        boolean optimisticLocking,
        @Nullable String caption,
        @Nullable Function<Entity, String> label,
        List<EntityValidator> validators,
        List<ConditionSpec> conditions,
        Map<String, List<SqlType>> exposed,
        Map<String, Spec<?>> specs)
        implements EntityDefinition {

    record ConditionSpec(String name, List<Column<?>> columns, NamedCondition sql) {}

    <S> List<S> all(Class<S> kind) {
        return specs.values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<ColumnSpec<?>> columns() {
        return all(ColumnSpec.class).stream().<ColumnSpec<?>>map(spec -> spec).toList();
    }

    /** Whether its rows come from a query of its own, not from a discovered table. */
    boolean isDerivedTable() {
        return query != null || !groupBy.isEmpty();
    }

    @Override
    public String toString() {
        return "the definition of " + type;
    }
}
