package dev.rowgraph.internal.access;

import java.util.Locale;

/** What can be done with a row. */
public enum Action {
    READ,
    INSERT,
    UPDATE,
    DELETE;

    public String verb() {
        return name().toLowerCase(Locale.ROOT);
    }
}
