package dev.rowgraph.internal.write.run;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.pass.CheckedActions;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.dao.DataAccessException;

/** Turns the database's error into the store's exception, with the row, attribute or relation that it does not name. */
final class StatementErrors {
    private static final Pattern PLAIN_TEXT = Pattern.compile("(?i)char|text|clob");

    private final Session session;
    private final Errors errors;
    private final CheckedActions actions;

    StatementErrors(Session session, Errors errors, CheckedActions actions) {
        this.session = session;
        this.errors = errors;
        this.actions = actions;
    }

    /** Runs the statements for a batch of one type and operation. */
    void translating(List<WriteAction> batch, Runnable statements) {
        try {
            statements.run();
        } catch (SqlError failed) {
            throw new BrokenKeys(session)
                    .name(translate(failed, batch.get(0).type(), batch.get(0).operation()), batch);
        }
    }

    /** Runs statements that prepare for a batch. */
    void translating(TypeModel type, Action operation, Runnable statements) {
        try {
            statements.run();
        } catch (SqlError failed) {
            throw translate(failed, type, operation);
        }
    }

    private DataAccessException translate(SqlError failed, TypeModel type, Action operation) {
        DataAccessException translated = errors.translate(failed, type, operation);
        if (!(translated instanceof ValidationException invalid)) {
            return translated;
        }
        List<WriteAction> suspects = actions.that(action -> action.type() == type && !action.deletes());
        Violation first = invalid.violations().get(0);
        if (suspects.size() > 1 && first.code().equals("rowgraph.constraint")) {
            // The database does not say which row has failed, and a pointer without its row would lead to another.
            return new ValidationException(List.of(Violations.on(null, first)), failed.error());
        }
        String message = String.valueOf(failed.error().getMessage());
        return new ValidationException(
                invalid.violations().stream()
                        .map(violation -> locate(violation, message, suspects))
                        .toList(),
                failed.error());
    }

    private static Violation locate(Violation violation, String driversMessage, List<WriteAction> suspects) {
        if (violation.code().equals("rowgraph.unstorable")
                && violation.attribute().isEmpty()) {
            for (WriteAction action : suspects) {
                for (Field field : action.inserts() ? action.type().storedFields() : action.columns()) {
                    if (isQuoted(action.after(), field, driversMessage)) {
                        Violation unreadable = Violations.of(
                                "unstorable", "is no valid " + field.sqlType().name());
                        return action.row().locate(Violations.on(field.handle(), unreadable));
                    }
                }
            }
        }
        if (violation.code().equals("rowgraph.required")
                && violation.attribute().isPresent()) {
            // A trigger has left a column empty.
            for (WriteAction action : suspects) {
                if (action.inserts()
                        && action.type().findMember(violation.attribute().get().name()) instanceof Field field
                        && action.after().value(field) == null) {
                    return action.row().locate(violation);
                }
            }
        }
        return suspects.size() == 1 ? suspects.get(0).row().locate(violation) : violation;
    }

    /** A type that Rowgraph knows only as text is parsed by the database, which quotes what it cannot read. */
    private static boolean isQuoted(Row row, Field field, String driversMessage) {
        return row.value(field) instanceof String text
                && driversMessage.contains('"' + text + '"')
                && !PLAIN_TEXT.matcher(field.sqlType().name()).find();
    }
}
