package dev.rowgraph.internal.read;

import dev.rowgraph.internal.Spi;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** A read would give more objects than the caller's view allows. */
@Spi
public final class RowLimitException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1;

    RowLimitException(long most) {
        super("The result would hold more than " + most + " rows");
    }
}
