package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Deletes a row, and those along the cascade's relations. The result is the row as it was. */
public record Delete(Resource resource, Set<Link> cascade, Precondition precondition) implements ApiOperation<Row> {
    static void requireAllowed(Caller caller, TypeModel type, Set<Link> cascade) {
        cascade.forEach(link -> caller.view.require(Resource.writtenType(link), Action.DELETE));
        caller.view.require(type, Action.DELETE);
    }

    @Override
    public Supplier<Row> prepare(Caller caller) {
        requireAllowed(caller, resource.type(), cascade);
        return () -> {
            Row current = resource.lock(caller);
            if (current == null) {
                throw resource.notFound();
            }
            precondition.requireForWrite(caller, current);
            caller.store.write(new WriteRequest(Mode.DELETE, List.of(current), List.of(), cascade, null));
            return current;
        };
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
