package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import java.sql.SQLException;
import org.springframework.dao.PessimisticLockingFailureException;

/** A deadlock or a serialization failure: the transaction was undone, and may succeed if it is run again. */
@Spi
public final class RetryableException extends PessimisticLockingFailureException {
    private static final long serialVersionUID = 1;

    RetryableException(SQLException cause) {
        super("The transaction lost a deadlock or could not be serialized", cause);
    }
}
