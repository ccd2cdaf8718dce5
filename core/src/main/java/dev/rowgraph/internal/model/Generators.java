package dev.rowgraph.internal.model;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.Spi;

/** The built-in generators. The writer knows each by its class. */
@Spi
public final class Generators {
    private Generators() {}

    public record Identity<T>() implements Generator<T> {}

    public record Sequence<T>(String name) implements Generator<T> {}

    public record Queried<T>(String sql) implements Generator<T> {}

    public record Automatic<T>(String source) implements Generator<T> {}
}
