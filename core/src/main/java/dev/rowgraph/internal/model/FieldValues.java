package dev.rowgraph.internal.model;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.BadValue;
import org.jspecify.annotations.Nullable;

/** An entity, by field instead of by handle. */
@Spi
public interface FieldValues extends Entity {
    boolean has(Member member);

    /** The value in the attribute's own class, or a {@link BadValue}; null if it is null or absent. */
    @Nullable
    Object value(Field field);

    /** Whether the caller gave it a value that the database has not seen. */
    boolean awaitsWrite(Member member);

    /** Whether a new parent will fill it. */
    boolean awaitsParent(Field field);
}
