package dev.rowgraph.domain;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.internal.discovery.DomainBuilder;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * The immutable set of entity types: what was discovered in the database, with the definitions laid over it.
 *
 * <pre>{@code
 * Entity artist = domain.entity(Artist.TYPE).with(Artist.NAME, "Nova").build();
 * }</pre>
 *
 * <p>Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface Domain {
    static Builder builder() {
        return new DomainBuilder();
    }

    /** All types, by name. */
    List<TypeInfo> types();

    /** @throws InvalidDataAccessApiUsageException if there is no such type */
    TypeInfo type(EntityType type);

    Optional<TypeInfo> findType(String name);

    /** Starts an entity that holds no values. */
    Entity.Builder entity(EntityType type);

    /** The key with these values, in the order of the primary key; or with the one embedded record that is the key. */
    Key key(EntityType type, @Nullable Object... values);

    /** The zone of timestamps that have none. */
    ZoneId timeZone();

    /** What happens when a definition does not fit the schema. */
    enum Validation {
        /** Discovery throws a {@link DefinitionException}. */
        FAIL,
        /** What does not fit is logged and left out, and the rest works. */
        WARN,
        /** As {@link #WARN}, without the log. */
        OFF
    }

    /** Configures discovery. */
    interface Builder {
        /** The schemas to read, instead of the connection's own. Types outside the first are named with theirs. */
        Builder schemas(List<String> schemas);

        /** How many levels of to-ones a select loads unasked; 0 by default. */
        Builder referenceDepth(int levels);

        /** The zone of timestamps that have none; UTC by default. */
        Builder timeZone(ZoneId zone);

        /** Adds definitions, at most one for each type. */
        Builder definitions(Collection<? extends EntityDefinition> definitions);

        /** Whether tables without a definition become types too; true by default. */
        Builder discovery(boolean enabled);

        /** {@link Validation#FAIL} by default. */
        Builder validation(Validation validation);

        /**
         * Reads the schema, and lays the definitions over it.
         *
         * @throws DefinitionException with everything that does not fit
         */
        Domain discover(DataSource dataSource);
    }
}
