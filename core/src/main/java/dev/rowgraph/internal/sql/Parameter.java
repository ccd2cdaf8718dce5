package dev.rowgraph.internal.sql;

import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code ?}, in its stored form.
 *
 * @param type null for a value of the user's own SQL, which is bound by its class
 */
public record Parameter(@Nullable SqlType type, @Nullable Object value) {}
