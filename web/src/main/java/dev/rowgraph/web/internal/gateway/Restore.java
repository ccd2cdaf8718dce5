package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.query.Select;
import java.util.function.Supplier;

/** Brings a soft-deleted row back, with those that were deleted together with it. The result is the select's row. */
public record Restore(Resource resource, Select readBack) implements ApiOperation<Row> {
    @Override
    public Supplier<Row> prepare(Caller caller) {
        caller.view.require(resource.type(), Action.DELETE);
        Supplier<Row> read = new ReadRow(resource, readBack, new Precondition(null, null)).prepare(caller);
        return () -> {
            caller.store.restore(resource.requireKey());
            return read.get();
        };
    }

    @Override
    public boolean needsTransaction() {
        return true;
    }
}
