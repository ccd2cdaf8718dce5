package dev.rowgraph;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/**
 * The rows of a select, or its failure.
 *
 * @param <T> the class of the rows
 * @since 1.0
 */
public final class SelectResult<T> {
    private final List<T> rows;
    private final @Nullable DataAccessException error;

    private SelectResult(List<T> rows, @Nullable DataAccessException error) {
        this.rows = rows;
        this.error = error;
    }

    static <T> SelectResult<T> of(Supplier<List<T>> select) {
        try {
            return new SelectResult<>(select.get(), null);
        } catch (DataAccessException error) {
            return new SelectResult<>(List.of(), error);
        }
    }

    public boolean successful() {
        return error == null;
    }

    /** The rows; throws the error if the select failed. */
    public List<T> get() {
        if (error != null) {
            throw error;
        }
        return rows;
    }

    public Optional<DataAccessException> error() {
        return Optional.ofNullable(error);
    }
}
