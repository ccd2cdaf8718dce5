package dev.rowgraph;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Domain;
import java.util.List;

/** Turns the one object that stands for a primary key into that key. */
final class Ids {
    private Ids() {}

    static Key key(Domain domain, EntityType type, Object id) {
        if (id instanceof Key key) {
            if (!key.type().equals(type)) {
                throw new IllegalArgumentException(key + " is no key of " + type);
            }
            return key;
        }
        // A key of one column may itself hold a list.
        return id instanceof List<?> values && domain.type(type).primaryKey().size() != 1
                ? domain.key(type, values.toArray())
                : domain.key(type, requireNonNull(id, "id"));
    }
}
