package dev.rowgraph.swing;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.ValueType;
import java.text.MessageFormat;
import java.util.Optional;
import java.util.ResourceBundle;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.TransientDataAccessException;

/** The texts that users see, in the default locale. */
final class Texts {
    private Texts() {}

    static String get(String key, Object... arguments) {
        return MessageFormat.format(bundle().getString(key), arguments);
    }

    static Optional<String> find(String key, Object... arguments) {
        return bundle().containsKey(key) ? Optional.of(get(key, arguments)) : Optional.empty();
    }

    /** The violation without its subject: "is required". */
    static String of(Violation violation) {
        return find(violation.code(), violation.arguments().toArray()).orElse(violation.message());
    }

    /** A value as a field shows it, which {@link AttributeInfo#parse} reads back. */
    static String of(AttributeInfo info, Object value) {
        String text = info.format(value);
        return isTimestamp(info) ? text.replace('T', ' ') : text;
    }

    static boolean isTimestamp(AttributeInfo info) {
        return info.valueType() == ValueType.TIMESTAMP || info.valueType() == ValueType.TIMESTAMP_WITH_ZONE;
    }

    static String of(RuntimeException failure, Domain domain) {
        if (failure instanceof ValidationException) {
            return get("failure.invalid");
        } else if (failure instanceof DuplicateException) {
            return get("failure.duplicate");
        } else if (failure instanceof ConflictException conflict) {
            return get(conflict.current().isPresent() ? "failure.conflict" : "failure.gone");
        } else if (failure instanceof RowNotFoundException) {
            return get("failure.gone");
        } else if (failure instanceof MissingReferenceException) {
            return get("failure.missing-reference");
        } else if (failure instanceof StillReferencedException referenced) {
            return referenced
                    .relation()
                    .map(relation -> get(
                            "failure.still-referenced-by",
                            domain.type(relation.type()).relation(relation).caption()))
                    .orElse(get("failure.still-referenced"));
        } else if (failure instanceof PermissionDeniedDataAccessException) {
            return get("failure.forbidden");
        } else if (failure instanceof DataAccessResourceFailureException
                || failure instanceof TransientDataAccessException
                || failure instanceof org.springframework.dao.RecoverableDataAccessException) {
            return get(failure instanceof UnknownOutcomeException ? "failure.unanswered" : "failure.unavailable");
        }
        return get(
                "failure.other",
                requireNonNullElse(failure.getMessage(), failure.getClass().getName()));
    }

    private static ResourceBundle bundle() {
        return ResourceBundle.getBundle("dev.rowgraph.swing.messages");
    }
}
