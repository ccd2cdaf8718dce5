package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Entity;
import dev.rowgraph.query.Select;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads every match without holding them all. The result opens the stream, which its user must close. */
public record StreamRows(Resource resource, Select select) implements ApiOperation<Supplier<Stream<Entity>>> {
    @Override
    public Supplier<Supplier<Stream<Entity>>> prepare(Caller caller) {
        return () -> {
            resource.requireParent(caller);
            return () -> caller.store.stream(resource.narrow(select));
        };
    }
}
