package dev.rowgraph.internal.model;

import java.util.Locale;

/** Why Rowgraph fills a column itself. No caller can set such a column. */
public enum ColumnRole {
    CREATED_AT,
    UPDATED_AT,
    CREATED_BY,
    UPDATED_BY,
    SOFT_DELETE;

    /** As properties spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean holdsUser() {
        return this == CREATED_BY || this == UPDATED_BY;
    }

    public boolean followsUpdates() {
        return this == UPDATED_AT || this == UPDATED_BY;
    }
}
