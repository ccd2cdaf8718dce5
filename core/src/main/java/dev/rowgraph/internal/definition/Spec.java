package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of one attribute or relation. They can change only while the user's lambda runs, which keeps a definition
 * immutable.
 *
 * @param <S> the options interface
 */
abstract class Spec<S> {
    final Attribute<?> handle;

    @Nullable
    String caption;

    private boolean closed;

    Spec(Attribute<?> handle) {
        this.handle = handle;
    }

    final String name() {
        return handle.name();
    }

    public S caption(String text) {
        return set(() -> caption = requireNonNull(text, "caption"));
    }

    final void configure(Consumer<S> options) {
        options.accept(self());
        closed = true;
    }

    final S set(Runnable change) {
        if (closed) {
            throw new IllegalStateException("The options of " + handle + " can be set only inside their lambda");
        }
        change.run();
        return self();
    }

    final void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(handle + " " + complaint);
        }
    }

    @SuppressWarnings("unchecked")
    private S self() {
        return (S) this;
    }
}
