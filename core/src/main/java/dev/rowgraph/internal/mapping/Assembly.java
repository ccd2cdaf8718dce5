package dev.rowgraph.internal.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record that can be made only after the records that it contains. A chain of any length needs no deep stack. */
abstract class Assembly {
    private boolean begun;
    private @Nullable Object made;

    /** What must be made first. */
    abstract List<? extends Assembly> parts();

    abstract Object assemble();

    /** Whether it is known to have no parts. */
    boolean isLeaf() {
        return false;
    }

    /** Called where this record turns out to be among its own parts. It throws, or gives what stands in there. */
    abstract Object looped();

    final void reset() {
        begun = false;
        made = null;
    }

    final Object result() {
        if (made != null) {
            return made;
        } else if (begun) {
            return looped();
        }
        if (isLeaf()) {
            begun = true;
            made = assemble();
            return made;
        }
        Deque<Assembly> open = new ArrayDeque<>(2);
        open.push(this);
        while (!open.isEmpty()) {
            Assembly top = open.element();
            if (!top.begun) {
                top.begun = true;
                for (Assembly part : top.parts()) {
                    if (!part.begun) {
                        open.push(part);
                    }
                }
            } else if (open.pop().made == null) {
                top.made = top.assemble();
            }
        }
        return Objects.requireNonNull(made);
    }
}
