package dev.rowgraph.internal.query;

import dev.rowgraph.Column;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.query.Order;
import java.util.List;
import java.util.stream.Stream;

/** A sort by a column that is reached through the to-ones of the path. */
@Spi
public record OrderSpec(List<ToOne> path, Column<?> column, boolean descending) implements Order {
    public OrderSpec through(ToOne relation) {
        return new OrderSpec(Stream.concat(Stream.of(relation), path.stream()).toList(), column, descending);
    }

    @Override
    public OrderSpec reversed() {
        return new OrderSpec(path, column, !descending);
    }
}
