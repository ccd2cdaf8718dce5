package dev.rowgraph.internal.entity;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the result of one read from its root rows, such as a list of records or the bytes of a response.
 *
 * @param <R> the result
 */
public interface RowSink<R> {
    /** Takes the next row, with all that it includes. */
    void take(Row row);

    /**
     * Whether the sink needs a row after {@link #take} has returned. If not, a read without includes makes no entities:
     * it passes each row's values in the same buffer, as they arrive.
     */
    boolean keepsRows();

    R finish(PageFacts page);

    /** The sink that keeps the rows themselves. */
    static RowSink<Paged<Entity>> entities() {
        List<Entity> rows = new ArrayList<>(1);
        return new RowSink<>() {
            @Override
            public void take(Row row) {
                rows.add(row);
            }

            @Override
            public boolean keepsRows() {
                return true;
            }

            @Override
            public Paged<Entity> finish(PageFacts page) {
                return page.with(rows);
            }
        };
    }
}
