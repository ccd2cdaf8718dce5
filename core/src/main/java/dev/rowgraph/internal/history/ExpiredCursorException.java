package dev.rowgraph.internal.history;

import dev.rowgraph.internal.Spi;
import org.springframework.dao.DataRetrievalFailureException;

/** The feed cannot go on from a position without a gap. */
@Spi
public final class ExpiredCursorException extends DataRetrievalFailureException {
    private static final long serialVersionUID = 1;

    ExpiredCursorException(String reason) {
        super(reason + " Read the rows anew, and follow the feed from now.");
    }
}
