package dev.rowgraph.internal.definition;

import org.jspecify.annotations.Nullable;

/** One declaration does not fit, and is left out. The message is one or more sentences. */
final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    Mismatch(String message) {
        this(message, null);
    }

    Mismatch(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }

    static void unless(boolean holds, String message) {
        if (!holds) {
            throw new Mismatch(message);
        }
    }
}
