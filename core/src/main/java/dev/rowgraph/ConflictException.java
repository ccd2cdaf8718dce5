package dev.rowgraph;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * The stored row is not what the write expected: it was changed or deleted, or it has other values.
 *
 * @since 1.0
 */
public final class ConflictException extends OptimisticLockingFailureException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Entity current;

    public ConflictException(String message, @Nullable Entity current) {
        super(message);
        this.current = current;
    }

    /** The row as it is stored; empty if it has gone. */
    public Optional<Entity> current() {
        return Optional.ofNullable(current);
    }
}
