package dev.rowgraph.internal.monitor;

import dev.rowgraph.EntityType;
import dev.rowgraph.internal.Spi;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Is told of each operation of a store. */
@Spi
public interface OperationObserver {

    /** @param type null for an operation on several types, or on none */
    Span start(String operation, @Nullable EntityType type);

    /** One operation, from its start to its end. */
    interface Span {

        /** Runs the part of the operation that happens on the caller's thread. */
        <T> T within(Supplier<T> work);

        /** @param rows those that the statements returned or changed */
        void end(long statements, long rows, @Nullable Throwable failure);
    }
}
