package dev.rowgraph.internal.entity;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.Spi;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Makes the result of one read from its root rows, such as a list of records or the bytes of a response.
 *
 * @param <R> the result
 */
@Spi
public interface RowSink<R> {
    /** Takes the next row, with all that it includes. */
    void take(Row row);

    /**
     * Whether the sink needs a row after {@link #take} has returned. If not, a read without includes makes no entities:
     * it passes each row's values in the same buffer, as they arrive.
     */
    boolean keepsRows();

    R finish(PageFacts page);

    /** The same sink with another result. */
    default <T> RowSink<T> map(Function<R, T> mapper) {
        return of(this::take, keepsRows(), page -> mapper.apply(finish(page)));
    }

    static <R> RowSink<R> of(Consumer<Row> take, boolean keepsRows, Function<PageFacts, R> finish) {
        return new RowSink<>() {
            @Override
            public void take(Row row) {
                take.accept(row);
            }

            @Override
            public boolean keepsRows() {
                return keepsRows;
            }

            @Override
            public R finish(PageFacts page) {
                return finish.apply(page);
            }
        };
    }

    /** The sink that keeps the rows themselves. */
    static RowSink<Paged<Entity>> entities() {
        List<Entity> rows = new ArrayList<>();
        return of(rows::add, true, page -> page.with(rows));
    }
}
