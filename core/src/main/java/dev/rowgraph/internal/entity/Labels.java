package dev.rowgraph.internal.entity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Entity;
import java.util.function.Function;

/** A row's text form: its declared label, or else its key. */
final class Labels {
    /** A label may use those of related rows. Past this depth they give their keys, so that chains and cycles end. */
    private static final int MAX_DEPTH = 4;

    private static final ThreadLocal<Integer> DEPTH = new ThreadLocal<>();

    private Labels() {}

    static String of(Row row) {
        Function<Entity, String> declared = row.model.label();
        int depth = declared == null ? MAX_DEPTH : requireNonNullElse(DEPTH.get(), 0);
        if (declared == null || depth == MAX_DEPTH) {
            return row.key().toString();
        }
        DEPTH.set(depth + 1);
        try {
            return requireNonNull(declared.apply(row));
        } catch (RuntimeException partlyLoaded) {
            // toString must work on a row that lacks what its label reads.
            return row.key().toString();
        } finally {
            if (depth == 0) {
                DEPTH.remove();
            } else {
                DEPTH.set(depth);
            }
        }
    }
}
