package dev.rowgraph.internal.jdbc;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A cursor or a condition's value is unusable. The message is fit for a client. */
public final class BadInputException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
