package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.query.Select;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads every match without holding them all. The result reads them into the sink that it is given. */
public record StreamRows(Resource resource, Select select) implements ApiOperation<Consumer<RowSink<?>>> {
    @Override
    public Supplier<Consumer<RowSink<?>>> prepare(Caller caller) {
        // Within a transaction, the stream is a step of work that has its connection already.
        if (!caller.inTransaction()) {
            caller.allowance().beginLongWork();
        }
        return () -> {
            resource.requireParent(caller);
            return sink -> caller.store.streamInto(resource.narrow(select), sink);
        };
    }
}
