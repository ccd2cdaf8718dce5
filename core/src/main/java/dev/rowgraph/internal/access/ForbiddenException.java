package dev.rowgraph.internal.access;

import dev.rowgraph.internal.Spi;
import org.springframework.dao.NonTransientDataAccessException;

/** The caller's rules refuse a write. The message reveals nothing that is hidden from the caller. */
@Spi
public final class ForbiddenException extends NonTransientDataAccessException {
    private static final long serialVersionUID = 1;

    public ForbiddenException(String message) {
        super(message);
    }
}
