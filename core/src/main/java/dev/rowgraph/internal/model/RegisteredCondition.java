package dev.rowgraph.internal.model;

import dev.rowgraph.domain.NamedCondition;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named condition of a type.
 *
 * @param columns the names of the attributes whose SQL it is given
 * @param exposedValues the types of its values if the HTTP API may use it, otherwise null
 */
@Spi
public record RegisteredCondition(
        List<String> columns, NamedCondition sql, @Nullable List<SqlType> exposedValues) {}
