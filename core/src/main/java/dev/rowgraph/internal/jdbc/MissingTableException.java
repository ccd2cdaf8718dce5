package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.Spi;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** One of Rowgraph's own tables cannot be read. */
@Spi
public final class MissingTableException extends InvalidDataAccessResourceUsageException {
    private static final long serialVersionUID = 1;

    private final String script;

    MissingTableException(String table, String script, Throwable cause) {
        super("The table " + table + " is missing or cannot be read. The script " + script + " creates it.", cause);
        this.script = script;
    }

    /** Its path in the jar. */
    public String script() {
        return script;
    }
}
