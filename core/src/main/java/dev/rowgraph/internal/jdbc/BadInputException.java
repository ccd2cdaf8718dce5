package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A cursor or a condition's value is unusable. The message is fit for a client. */
@Spi
public final class BadInputException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
