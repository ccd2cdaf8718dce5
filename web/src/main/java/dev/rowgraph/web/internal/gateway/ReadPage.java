package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Reads a page of a type, or of a row's collection.
 *
 * @param sink makes a sink for each attempt
 * @param <R> what the sink makes of the page
 */
public record ReadPage<R>(Resource resource, Select select, Supplier<RowSink<R>> sink) implements ApiOperation<R> {
    @Override
    public Supplier<R> prepare(Caller caller) {
        return () -> {
            AtomicBoolean found = new AtomicBoolean();
            R page = caller.store.pageInto(resource.narrow(select), () -> {
                RowSink<R> rows = sink.get();
                Consumer<Row> note = row -> found.setPlain(true);
                return RowSink.of(note.andThen(rows::take), rows.keepsRows(), rows::finish);
            });
            // An aggregate has its one group even if there is no parent.
            if (!found.get() || ((SelectSpec) select).makesGroups()) {
                resource.requireParent(caller);
            }
            return page;
        };
    }
}
