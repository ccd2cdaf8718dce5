package dev.rowgraph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;

/**
 * A primary or unique key is taken.
 *
 * @since 1.0
 */
public final class DuplicateException extends DuplicateKeyException {
    private static final long serialVersionUID = 1;

    private final transient List<Column<?>> columns;

    public DuplicateException(String message, List<Column<?>> columns, @Nullable Throwable cause) {
        super(message, cause);
        this.columns = List.copyOf(columns);
    }

    /** The columns of the key; empty for an index that is no key, such as one over an expression. */
    public List<Column<?>> columns() {
        return columns;
    }
}
