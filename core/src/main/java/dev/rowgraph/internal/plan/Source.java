package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.TypeModel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of one type, and the filter that they meet. A plan reaches rows only through a source. */
@Spi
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

    /**
     * The groups that one select makes of another source's rows. Only the fields of its keys and aggregates can be read.
     *
     * @param parents in an include without keys, the rows that each get one group even if they have no members
     */
    record Summary(
            Source rows,
            List<Computation> keys,
            List<Computation> aggregates,
            @Nullable Source parents,
            Filter filter) implements Source {
        @Override
        public TypeModel type() {
            return rows.type();
        }

        @Override
        public Source with(Filter other) {
            return new Summary(rows, keys, aggregates, parents, other);
        }

        /** The keys, and then the aggregates. */
        public List<Computation> columns() {
            return Stream.concat(keys.stream(), aggregates.stream()).toList();
        }

        public int indexOf(Field field) {
            return columns().stream().map(Computation::field).toList().indexOf(field);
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
