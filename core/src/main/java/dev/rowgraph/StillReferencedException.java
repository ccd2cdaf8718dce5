package dev.rowgraph;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * A row cannot be deleted, or its key changed, because other rows refer to it.
 *
 * @since 1.0
 */
public final class StillReferencedException extends DataIntegrityViolationException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Relation<?> relation;

    public StillReferencedException(String message, @Nullable Relation<?> relation, @Nullable Throwable cause) {
        super(message, cause);
        this.relation = relation;
    }

    /** The relation that leads to the dependent rows, if it is known. */
    public Optional<Relation<?>> relation() {
        return Optional.ofNullable(relation);
    }
}
