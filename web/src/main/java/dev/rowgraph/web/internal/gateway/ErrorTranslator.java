package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.Relation;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.history.ExpiredCursorException;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.read.RowLimitException;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.TransactionTimedOutException;

/** Turns a failure of the store into one that gives away no SQL, no driver's message and nothing hidden. */
final class ErrorTranslator {
    private static final int MOST_ERRORS = 1000;
    private static final int ERRORS_IN_DETAIL = 3;

    private final Caller caller;
    private final CallerSchema schema;
    private final String bodyPointer;

    /** @param bodyPointer what precedes the pointers of violations */
    ErrorTranslator(Caller caller, String bodyPointer) {
        this.caller = caller;
        this.bodyPointer = bodyPointer;
        schema = caller.schema();
    }

    /** Null for a failure that is neither the client's nor the database's. */
    @Nullable
    ApiException translate(RuntimeException failure) {
        if (failure instanceof ApiException known) {
            return known;
        } else if (failure instanceof ValidationException invalid) {
            return invalid(invalid.violations());
        } else if (failure instanceof DuplicateException duplicate) {
            return duplicate(duplicate);
        } else if (failure instanceof MissingReferenceException missing) {
            return missingReference(missing);
        } else if (failure instanceof StillReferencedException referenced) {
            return referenced
                    .relation()
                    .filter(schema::has)
                    .map(relation -> ErrorCode.STILL_REFERENCED
                            .exception("Rows of " + relation
                                    + " still refer to the row. Delete them first, or name the relation in cascade.")
                            .with("relation", relation.toString()))
                    .orElseGet(() -> ErrorCode.STILL_REFERENCED.exception("Other rows still refer to the row."));
        } else if (failure instanceof ConflictException conflict) {
            return conflict(conflict);
        } else if (failure instanceof ExpiredCursorException) {
            return ErrorCode.CURSOR_EXPIRED.exception(sentence(failure));
        } else if (failure instanceof RowNotFoundException) {
            return ErrorCode.NOT_FOUND.exception("The row does not exist.");
        } else if (failure instanceof ForbiddenException) {
            return ErrorCode.FORBIDDEN.exception(sentence(failure));
        } else if (failure instanceof PermissionDeniedDataAccessException) {
            LogFactory.getLog(Gateway.class).debug("The database has refused a request", failure);
            return ErrorCode.FORBIDDEN.exception("The database does not allow this.");
        } else if (failure instanceof BadInputException) {
            return ApiException.badRequest(sentence(failure));
        } else if (failure instanceof RowLimitException) {
            return caller.limits().exceeded(Limit.MAX_ROWS, "The number of rows that the request would load");
        }
        return unavailable(failure);
    }

    private static @Nullable ApiException unavailable(RuntimeException failure) {
        ApiException unavailable;
        if (failure instanceof UnknownOutcomeException) {
            unavailable = ErrorCode.UNAVAILABLE.exception(sentence(failure)).with("outcome", "unknown");
        } else if (failure instanceof QueryTimeoutException || failure instanceof TransactionTimedOutException) {
            unavailable = ErrorCode.UNAVAILABLE
                    .exception("A statement took too long (" + Limits.TIMEOUT_PROPERTY + "). Nothing was changed.")
                    .with(ApiException.LIMIT, Limits.TIMEOUT_PROPERTY);
        } else if (failure instanceof DataAccessResourceFailureException
                || failure instanceof TransientDataAccessException) {
            unavailable =
                    ErrorCode.UNAVAILABLE.exception("The database is not available, or is busy. Nothing was changed.");
        } else {
            return null;
        }
        LogFactory.getLog(Gateway.class).warn("A request failed for want of the database: " + failure);
        return unavailable;
    }

    private static String sentence(RuntimeException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.endsWith(".") ? message : message + ".";
    }

    private ApiException invalid(List<Violation> violations) {
        List<Map<String, String>> errors = violations.stream()
                .limit(MOST_ERRORS)
                .map(this::error)
                .distinct()
                .toList();
        String summary = errors.stream()
                .limit(ERRORS_IN_DETAIL)
                .map(error -> (requireNonNull(error.get("pointer")).isEmpty() ? "The body" : error.get("pointer")) + " "
                        + error.get("detail"))
                .collect(joining("; "))
                .replace("?; ", "? ");
        int more = errors.size() - ERRORS_IN_DETAIL;
        return ErrorCode.INVALID
                .exception(
                        more > 0
                                ? summary + "; and " + more + " more."
                                : summary.matches("(?s).*[.?]") ? summary : summary + ".")
                .with("errors", errors);
    }

    private Map<String, String> error(Violation violation) {
        Attribute<?> attribute = violation.attribute().orElse(null);
        String pointer = violation.path();
        String detail = violation.message();
        String code = violation.code();
        boolean hidden = attribute != null && !schema.has(attribute);
        // A constraint's name often holds that of its column.
        if (hidden || (code.equals("rowgraph.constraint") && caller.view.hidesAnything())) {
            pointer = attribute == null || !hidden
                    ? pointer
                    : pointer.substring(
                            0, Math.max(0, pointer.length() - attribute.name().length() - 1));
            detail = "breaks a rule of the database";
            code = "rowgraph.constraint";
        }
        Map<String, String> error = new LinkedHashMap<>();
        error.put("pointer", bodyPointer + pointer);
        error.put("detail", detail);
        error.put("code", code);
        return error;
    }

    private ApiException duplicate(DuplicateException duplicate) {
        List<Column<?>> columns =
                duplicate.columns().stream().filter(schema::has).toList();
        if (columns.isEmpty()) {
            return ErrorCode.DUPLICATE.exception("A unique key is taken.");
        }
        List<String> names = columns.stream().map(Column::name).toList();
        return ErrorCode.DUPLICATE
                .exception("Another " + columns.get(0).type() + " has the same " + String.join(" and ", names) + ".")
                .with("entityType", columns.get(0).type().name())
                .with("attributes", names);
    }

    private ApiException missingReference(MissingReferenceException missing) {
        Relation<?> relation = missing.relation().orElse(null);
        if (relation != null && schema.has(relation)) {
            return ErrorCode.MISSING_REFERENCE.exception(sentence(missing)).with("relation", relation.toString());
        }
        List<String> columns = relation == null
                ? List.of()
                : caller.store.domain().type(relation.type()).link(relation).sourceFields().stream()
                        .map(Field::handle)
                        .filter(schema::has)
                        .map(Attribute::toString)
                        .toList();
        return ErrorCode.MISSING_REFERENCE.exception(
                columns.isEmpty()
                        ? "A referenced row does not exist."
                        : String.join(" and ", columns) + " refers to a row that does not exist.");
    }

    private ApiException conflict(ConflictException conflict) {
        ApiException known = ErrorCode.CONFLICT.exception(sentence(conflict));
        if (conflict.current().orElse(null) instanceof Row row && caller.view.sees(row.model())) {
            Shape shape = new Shape(row.model(), Shape.defaultFields(caller, row.model()), Map.of());
            known.with("entityType", row.model().name()).with("current", new ShownRow(row, shape));
        }
        return known;
    }
}
