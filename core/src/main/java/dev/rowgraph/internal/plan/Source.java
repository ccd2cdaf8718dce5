package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.TypeModel;

/** Rows of one type, and the filter that they meet. A plan reaches rows only through a source. */
public sealed interface Source {
    /** The rows of a table, of a view or of the user's query. */
    record Table(TypeModel type, Filter filter) implements Source {
        @Override
        public Source with(Filter other) {
            return new Table(type, other);
        }
    }

    /** The groups of another source's rows, as the type's {@link Grouping} makes them. */
    record Groups(TypeModel type, Source rows, Filter filter) implements Source {
        @Override
        public Source with(Filter other) {
            return new Groups(type, rows, other);
        }
    }

    TypeModel type();

    Filter filter();

    /** The same source with this filter in place of its own. */
    Source with(Filter other);

    /** Every row of the type. */
    static Source of(TypeModel type) {
        return of(type, Filter.all());
    }

    static Source of(TypeModel type, Filter filter) {
        Grouping grouping = type.grouping();
        return grouping == null ? new Table(type, filter) : new Groups(type, of(grouping.source()), filter);
    }
}
