package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.history.Sight;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a page of a row's changes, newest first. The row may have been deleted.
 *
 * @param after null for the first page
 */
public record ReadHistory(Resource resource, @Nullable Long after, int limit) implements ApiOperation<ChangePage> {
    @Override
    public Supplier<ChangePage> prepare(Caller caller) {
        History history = requireNonNull(caller.store.history());
        Sight sight = Sight.of(caller.view, List.of(resource.type()));
        return () -> {
            // The database may find a row by another spelling of its key than the one that was recorded.
            RowKey key = caller.store
                    .find(resource.requireKey())
                    .map(row -> (RowKey) row.key())
                    .orElse(null);
            history.catchUp(caller.view.timeout());
            ChangePage page = history.ofRow(
                    sight, key != null ? key : resource.requireKey(), after, limit, caller.view.timeout());
            if (key == null && after == null && page.entries().isEmpty() && !page.hasMore()) {
                throw resource.notFound();
            }
            return page;
        };
    }
}
