package dev.rowgraph;

import org.springframework.dao.EmptyResultDataAccessException;

/**
 * A delete names a row that does not exist.
 *
 * @since 1.0
 */
public final class RowNotFoundException extends EmptyResultDataAccessException {
    private static final long serialVersionUID = 1;

    private final transient Key key;

    public RowNotFoundException(Key key) {
        super("There is no " + key, 1);
        this.key = key;
    }

    public Key key() {
        return key;
    }
}
