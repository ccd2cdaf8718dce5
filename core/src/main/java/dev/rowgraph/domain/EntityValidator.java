package dev.rowgraph.domain;

import dev.rowgraph.Entity;
import dev.rowgraph.Violation;
import java.util.List;

/**
 * Checks a row before it is inserted or updated, after the before-listeners have run.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface EntityValidator {
    /** What is wrong with the entity; empty if nothing is. Values that the database will generate are still absent. */
    List<Violation> validate(Entity entity);
}
