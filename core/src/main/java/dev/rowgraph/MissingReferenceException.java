package dev.rowgraph;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * A write refers to a row that does not exist.
 *
 * @since 1.0
 */
public final class MissingReferenceException extends DataIntegrityViolationException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Relation<?> relation;

    public MissingReferenceException(String message, @Nullable Relation<?> relation, @Nullable Throwable cause) {
        super(message, cause);
        this.relation = relation;
    }

    /** The relation that leads to the missing row, if it is known. */
    public Optional<Relation<?>> relation() {
        return Optional.ofNullable(relation);
    }
}
