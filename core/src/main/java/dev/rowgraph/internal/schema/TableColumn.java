package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * @param nullable whether a write may give it null
 * @param mayHoldNull whether a read may find null, which is also so where the database has not checked all rows against
 *     its {@code not null}
 * @param defaultSql the default's expression; null where an absent value becomes null
 * @param computed whether the database derives it from other columns
 * @param nextValueSql an expression that gives a fresh value ahead of an insert, if the column has a sequence or a
 *     random default
 */
@Spi
public record TableColumn(
        String name,
        SqlType type,
        boolean nullable,
        boolean mayHoldNull,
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

    /** A column whose rows all obey its {@code not null}. */
    public TableColumn(
            String name,
            SqlType type,
            boolean nullable,
            @Nullable String defaultSql,
            Identity identity,
            boolean computed,
            @Nullable String nextValueSql,
            @Nullable String comment) {
        this(name, type, nullable, nullable, defaultSql, identity, computed, nextValueSql, comment);
    }

    public TableColumn withType(SqlType newType) {
        return new TableColumn(
                name, newType, nullable, mayHoldNull, defaultSql, identity, computed, nextValueSql, comment);
    }

    /** The same column, in which a read may find null. */
    public TableColumn unchecked() {
        return new TableColumn(name, type, nullable, true, defaultSql, identity, computed, nextValueSql, comment);
    }

    /** The same column, with neither an identity nor a default. */
    public TableColumn notGenerated() {
        return new TableColumn(name, type, nullable, mayHoldNull, null, Identity.NONE, computed, null, comment);
    }

    /** Whether an insert may leave it out. */
    public boolean fillsItself() {
        return nullable || defaultSql != null || computed || identity != Identity.NONE;
    }
}
