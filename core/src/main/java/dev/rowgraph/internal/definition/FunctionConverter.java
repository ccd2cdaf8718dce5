package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Converter;
import java.util.function.Function;

/** A converter made of two functions. */
public record FunctionConverter<T, C>(
        Class<C> columnClass, Function<? super T, ? extends C> to, Function<? super C, ? extends T> from)
        implements Converter<T, C> {
    public FunctionConverter {
        requireNonNull(columnClass, "columnClass");
        requireNonNull(to, "toColumn");
        requireNonNull(from, "fromColumn");
    }

    @Override
    public C toColumn(T value) {
        return to.apply(value);
    }

    @Override
    public T fromColumn(C stored) {
        return from.apply(stored);
    }
}
