package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.wire.ErrorCode;
import java.util.List;
import java.util.function.Supplier;

/** Reads a row by its key, or the row of its to-one. */
public record ReadRow(Resource resource, Select select, Precondition precondition) implements ApiOperation<Row> {
    @Override
    public Supplier<Row> prepare(Caller caller) {
        return () -> {
            List<Entity> found = caller.store.select(resource.narrow(select).limit(1));
            if (found.isEmpty()) {
                resource.requireParent(caller);
                Link link = resource.link();
                throw link == null
                        ? resource.notFound()
                        : ErrorCode.NOT_FOUND.exception("This " + resource.type() + " has no " + link.name() + ".");
            }
            Row row = (Row) found.get(0);
            precondition.requireMatch(caller, row);
            return row;
        };
    }
}
