package dev.rowgraph.internal.render;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which of a select's rows one run of it reads. It is no part of the shape, so all pages share a prepared read.
 *
 * @param after the sort values of the row that a cursor names; null from the start
 */
public record Window(
        @Nullable List<@Nullable Object> after,
        long offset,
        @Nullable Long limit) {
    public static final Window ALL = new Window(null, 0, null);
}
