package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.query.Select;
import java.util.function.Supplier;

/** Reads a page of a type, or of a row's collection. */
public record ReadPage(Resource resource, Select select) implements ApiOperation<Paged<Entity>> {
    @Override
    public Supplier<Paged<Entity>> prepare(Caller caller) {
        return () -> {
            Paged<Entity> page = caller.store.page(resource.narrow(select));
            if (page.items().isEmpty()) {
                resource.requireParent(caller);
            }
            return page;
        };
    }
}
