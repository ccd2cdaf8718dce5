package dev.rowgraph;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/**
 * The stored graph of an insert, or its failure.
 *
 * @param <T> the class of the root
 * @since 1.0
 */
public final class InsertResult<T> {
    private final @Nullable T stored;
    private final @Nullable DataAccessException error;

    private InsertResult(@Nullable T stored, @Nullable DataAccessException error) {
        this.stored = stored;
        this.error = error;
    }

    static <T> InsertResult<T> of(Supplier<T> insert) {
        try {
            return new InsertResult<>(insert.get(), null);
        } catch (DataAccessException error) {
            return new InsertResult<>(null, error);
        }
    }

    public boolean successful() {
        return error == null;
    }

    /** The stored graph; throws the error if the insert failed. */
    public T get() {
        if (error != null) {
            throw error;
        }
        return requireNonNull(stored);
    }

    public Optional<DataAccessException> error() {
        return Optional.ofNullable(error);
    }
}
