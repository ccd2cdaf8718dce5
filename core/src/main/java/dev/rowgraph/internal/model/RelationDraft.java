package dev.rowgraph.internal.model;

import dev.rowgraph.internal.Spi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One direction of a foreign key or junction while the domain is being put together. */
@Spi
public final class RelationDraft {
    /** Null until the naming rules have run, unless a definition declares it. */
    public @Nullable String name;

    /** False for one that only serves a junction relation, or that nobody declared. It has no name. */
    public boolean listed = true;

    public boolean toMany;
    public @Nullable String caption;
    public @Nullable Integer referenceDepth;

    /** The names of the target's attributes to load through it; null for all. */
    public @Nullable List<String> attributes;

    /** Whether a definition has declared it without a constraint. A remote domain knows of no constraints at all. */
    public boolean soft;

    /** Whether it exists only by a property. It then takes no name from a relation that exists without. */
    public boolean optional;

    /** Whether it repeats a relation of the table behind a view. */
    public boolean inherited;

    /** The warning that a clash has given it its long name; null if none has. */
    public @Nullable String longName;
}
