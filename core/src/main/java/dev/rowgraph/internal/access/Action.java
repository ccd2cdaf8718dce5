package dev.rowgraph.internal.access;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.schema.Privilege;
import java.util.Locale;

/** What can be done with a row. */
@Spi
public enum Action {
    READ,
    INSERT,
    UPDATE,
    DELETE;

    public Privilege privilege() {
        return this == READ ? Privilege.SELECT : Privilege.valueOf(name());
    }

    public String verb() {
        return name().toLowerCase(Locale.ROOT);
    }
}
