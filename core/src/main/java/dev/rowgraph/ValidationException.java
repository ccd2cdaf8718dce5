package dev.rowgraph;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * Values are missing or do not fit. It reports every violation that was found.
 *
 * @since 1.0
 */
public final class ValidationException extends DataIntegrityViolationException {
    private static final long serialVersionUID = 1;
    private static final int LISTED_IN_MESSAGE = 20;

    private final transient List<Violation> violations;

    public ValidationException(List<Violation> violations) {
        this(violations, null);
    }

    public ValidationException(List<Violation> violations, @Nullable Throwable cause) {
        super(describe(violations), cause);
        this.violations = List.copyOf(violations);
    }

    private static String describe(List<Violation> violations) {
        int unlisted = violations.size() - LISTED_IN_MESSAGE;
        return violations.stream()
                        .limit(LISTED_IN_MESSAGE)
                        .map(ValidationException::describe)
                        .collect(joining("; "))
                + (unlisted > 0 ? "; and " + unlisted + " more" : "");
    }

    private static String describe(Violation violation) {
        return violation.entity().map(entity -> entity.type() + ": ").orElse("") + violation;
    }

    public List<Violation> violations() {
        return violations;
    }
}
