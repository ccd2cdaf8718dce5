package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.history.Sight;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.ApiException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a page of the change feed, oldest first.
 *
 * @param types empty for all that have a history
 * @param after null for the oldest change that is kept
 * @param fromNow whether to start at the feed's end instead
 */
public record ReadChanges(List<TypeModel> types, @Nullable Long after, boolean fromNow, int limit)
        implements ApiOperation<ChangePage> {
    public static boolean isRecorded(Caller caller, TypeModel type) {
        History history = caller.store.history();
        return history != null && history.records(type);
    }

    @Override
    public Supplier<ChangePage> prepare(Caller caller) {
        History history = requireNonNull(caller.store.history());
        for (TypeModel type : types) {
            if (!history.records(type)) {
                throw ApiException.badRequest("In types: " + type + " has no history (rowgraph.history.types).");
            }
        }
        Sight sight = Sight.of(
                caller.view,
                types.isEmpty()
                        ? caller.store.domain().models().stream()
                                .filter(history::records)
                                .toList()
                        : types);
        return () -> {
            long end = history.catchUp(caller.view.timeout());
            return fromNow
                    ? new ChangePage(List.of(), sight, end, false)
                    : history.feed(sight, after, limit, caller.view.timeout());
        };
    }
}
