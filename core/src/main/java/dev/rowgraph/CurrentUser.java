package dev.rowgraph;

import org.jspecify.annotations.Nullable;

/**
 * Names whoever is writing, for {@code created-by} and {@code updated-by} columns and for history. In Spring Boot, a bean
 * of this type takes the place of the default, which is the name of the request's principal.
 *
 * @since 1.1
 */
@Beta
@FunctionalInterface
public interface CurrentUser {
    /** Called on the thread that writes. Null if nobody is known. */
    @Nullable
    String name();
}
