package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The mismatches found so far. */
final class Mismatches {
    private final Set<String> found = new LinkedHashSet<>();

    void add(Object subject, String message) {
        found.add(subject + ": " + message);
    }

    /** Runs a step that changes nothing unless all of it fits, and tells whether it did. */
    boolean attempt(Object subject, Runnable step) {
        try {
            step.run();
            return true;
        } catch (Mismatch mismatch) {
            add(subject, requireNonNull(mismatch.getMessage()));
            return false;
        }
    }

    List<String> list() {
        return List.copyOf(found);
    }
}
