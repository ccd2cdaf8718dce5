package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * @param defaultSql the default's expression; null where an absent value becomes null
 * @param computed whether the database derives it from other columns
 * @param nextValueSql an expression that gives a fresh value ahead of an insert, if the column has a sequence or a
 *     random default
 */
public record TableColumn(
        String name,
        SqlType type,
        boolean nullable,
        @Nullable String defaultSql,
        Identity identity,
        boolean computed,
        @Nullable String nextValueSql,
        @Nullable String comment) {
    public enum Identity {
        NONE,
        BY_DEFAULT,
        ALWAYS
    }

    /** Whether an insert may leave it out. */
    public boolean fillsItself() {
        return nullable || defaultSql != null || computed || identity != Identity.NONE;
    }
}
