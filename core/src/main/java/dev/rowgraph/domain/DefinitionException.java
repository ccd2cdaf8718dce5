package dev.rowgraph.domain;

import java.util.List;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Definitions do not fit the schema, or each other. It reports every mismatch that was found.
 *
 * @since 1.0
 */
public final class DefinitionException extends InvalidDataAccessApiUsageException {
    private static final long serialVersionUID = 1;

    private final String[] problems;

    public DefinitionException(List<String> problems) {
        super("The entity definitions do not fit the database:\n  - " + String.join("\n  - ", problems));
        this.problems = problems.toArray(String[]::new);
    }

    /** Each names its type or attribute and, where a name is wrong, the nearest real one. */
    public List<String> problems() {
        return List.of(problems);
    }
}
