package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.Violation;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Describes an entity type. Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface TypeInfo {
    EntityType type();

    String caption();

    /** The table's comment in the database. */
    Optional<String> comment();

    /** Whether it is a view, a query, or declared read-only. */
    boolean readOnly();

    /** The columns of the primary key, in its order; empty if there is none. */
    List<Column<?>> primaryKey();

    /** Everything but the relations. An embedded record is listed in place of its parts. */
    List<AttributeInfo> attributes();

    List<RelationInfo> relations();

    /** @throws InvalidDataAccessApiUsageException if there is no such attribute */
    AttributeInfo attribute(Attribute<?> attribute);

    /** @throws InvalidDataAccessApiUsageException if there is no such relation */
    RelationInfo relation(Relation<?> relation);

    /** What an insert of this entity, or an update of it if it exists, would be refused for, without asking the database. */
    List<Violation> validate(Entity entity);
}
