package dev.rowgraph;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/**
 * The connection was lost during the commit, so the write may or may not be stored. Look before you repeat it.
 *
 * @since 1.0
 */
public final class UnknownOutcomeException extends DataAccessResourceFailureException {
    private static final long serialVersionUID = 1;

    public UnknownOutcomeException(@Nullable Throwable cause) {
        super("The connection was lost during the commit. The write may or may not have been stored.", cause);
    }
}
