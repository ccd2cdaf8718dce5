package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Condition;
import java.util.Set;
import java.util.function.Supplier;

/** Deletes every row that matches. The result is their number. */
public record DeleteMatching(TypeModel type, Condition condition, Set<Link> cascade) implements ApiOperation<Long> {
    @Override
    public Supplier<Long> prepare(Caller caller) {
        Delete.requireAllowed(caller, type, cascade);
        Relation<?>[] relations = cascade.stream().map(Link::handle).toArray(Relation<?>[]::new);
        return () -> caller.store.delete(type.type(), condition, relations);
    }
}
