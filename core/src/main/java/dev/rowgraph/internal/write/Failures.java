package dev.rowgraph.internal.write;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.type.Violations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been found wrong with a write so far, so that one exception can report all of it. */
public final class Failures {
    /** The paths of a long chain's violations would otherwise grow with the square of its length. */
    private static final long MOST_PATH_CHARACTERS = 5_000_000;

    private final List<Violation> violations;
    private final Set<List<Object>> reported = new HashSet<>();
    private final BitSet abandoned = new BitSet();
    private long pathCharacters;
    private @Nullable RuntimeException first;

    public Failures(WriteRequest request) {
        violations = new ArrayList<>(
                request.body() == null ? List.of() : request.body().violations());
    }

    public void reject(GraphRow row, Member member, Violation violation) {
        reject(row, Violations.on(member.handle(), violation));
    }

    public void reject(GraphRow row, Violation violation) {
        if (pathCharacters < MOST_PATH_CHARACTERS && reported.add(List.of(row, violation.path(), violation.code()))) {
            Violation located = row.locate(violation);
            pathCharacters += located.path().length();
            violations.add(located);
        }
    }

    /** Gives the row up, for a cause that is thrown unless there are violations too. */
    public void fail(GraphRow row, RuntimeException cause) {
        abandon(row);
        first = first == null ? cause : first;
    }

    /** Leaves the row out of all further checks, which could only repeat what is wrong with it. */
    public void abandon(GraphRow row) {
        abandoned.set(row.index());
    }

    public boolean isAbandoned(GraphRow row) {
        return abandoned.get(row.index());
    }

    public boolean any() {
        return first != null || !violations.isEmpty();
    }

    public void throwIfAny() {
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        } else if (first != null) {
            throw first;
        }
    }
}
