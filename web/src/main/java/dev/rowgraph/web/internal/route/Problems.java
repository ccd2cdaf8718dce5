package dev.rowgraph.web.internal.route;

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
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.read.RowLimitException;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.Limit;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.query.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessException;

/** Says what went wrong in words that give away no SQL, no driver's message and nothing hidden. */
public final class Problems {
    private static final int MOST_ERRORS = 1000;
    private static final int ERRORS_IN_DETAIL = 3;
    private static final String RETRY_AFTER_SECONDS = "1";

    private final Caller caller;

    public Problems(Caller caller) {
        this.caller = caller;
    }

    /** Null for a failure that is not the client's or the database's. */
    public @Nullable Problem explain(RuntimeException failure) {
        return explain(failure, "");
    }

    /** The failure of a batch's operation, which says which one it was. */
    RuntimeException inOperation(RuntimeException failure, int index) {
        Problem problem = explain(failure, "/operations/" + index + "/body");
        return problem == null ? failure : problem.with("operation", index);
    }

    private @Nullable Problem explain(RuntimeException failure, String bodyPointer) {
        if (failure instanceof Problem problem) {
            return problem;
        } else if (failure instanceof ValidationException invalid) {
            return invalid(invalid.violations(), bodyPointer);
        } else if (failure instanceof DuplicateException duplicate) {
            return duplicate(duplicate);
        } else if (failure instanceof MissingReferenceException missing) {
            return missingReference(missing);
        } else if (failure instanceof StillReferencedException referenced) {
            return referenced
                    .relation()
                    .filter(caller::sees)
                    .map(relation -> ErrorCode.STILL_REFERENCED
                            .problem("Rows of " + relation
                                    + " still refer to the row. Delete them first, or name the relation in cascade.")
                            .with("relation", relation.toString()))
                    .orElseGet(() -> ErrorCode.STILL_REFERENCED.problem("Other rows still refer to the row."));
        } else if (failure instanceof ConflictException conflict) {
            return conflict(conflict);
        } else if (failure instanceof RowNotFoundException) {
            return ErrorCode.NOT_FOUND.problem("The row does not exist.");
        } else if (failure instanceof ForbiddenException) {
            return ErrorCode.FORBIDDEN.problem(sentence(failure));
        } else if (failure instanceof BadInputException) {
            return Problem.badRequest(sentence(failure));
        } else if (failure instanceof RowLimitException) {
            return caller.limits().exceeded(Limit.MAX_ROWS, "The number of rows that the request would load");
        }
        return unavailable(failure);
    }

    private static @Nullable Problem unavailable(RuntimeException failure) {
        String detail;
        if (failure instanceof UnknownOutcomeException) {
            detail = sentence(failure);
        } else if (failure instanceof QueryTimeoutException
                || failure instanceof org.springframework.transaction.TransactionTimedOutException) {
            detail = "A statement took too long (rowgraph.rest.timeout). Nothing was changed.";
        } else if (failure instanceof DataAccessResourceFailureException
                || failure instanceof TransientDataAccessException) {
            detail = "The database is not available, or is busy. Nothing was changed.";
        } else {
            return null;
        }
        Problem problem = ErrorCode.UNAVAILABLE.problem(detail).header("Retry-After", RETRY_AFTER_SECONDS);
        return failure instanceof UnknownOutcomeException ? problem.with("outcome", "unknown") : problem;
    }

    private static String sentence(RuntimeException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.endsWith(".") ? message : message + ".";
    }

    private Problem invalid(List<Violation> violations, String bodyPointer) {
        List<Map<String, String>> errors = violations.stream()
                .limit(MOST_ERRORS)
                .map(violation -> error(violation, bodyPointer))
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
                .problem(
                        more > 0
                                ? summary + "; and " + more + " more."
                                : summary.matches("(?s).*[.?]") ? summary : summary + ".")
                .with("errors", errors);
    }

    private Map<String, String> error(Violation violation, String bodyPointer) {
        Attribute<?> attribute = violation.attribute().orElse(null);
        String pointer = violation.path();
        String detail = violation.message();
        String code = violation.code();
        boolean hidden = attribute != null && !caller.sees(attribute);
        // A constraint's name often holds that of its column.
        if (hidden || (code.equals("rowgraph.constraint") && caller.view().hidesAnything())) {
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

    private Problem duplicate(DuplicateException duplicate) {
        List<Column<?>> columns =
                duplicate.columns().stream().filter(caller::sees).toList();
        if (columns.isEmpty()) {
            return ErrorCode.DUPLICATE.problem("A unique key is taken.");
        }
        List<String> names = columns.stream().map(Column::name).toList();
        return ErrorCode.DUPLICATE
                .problem("Another " + columns.get(0).type() + " has the same " + String.join(" and ", names) + ".")
                .with("entityType", columns.get(0).type().name())
                .with("attributes", names);
    }

    private Problem missingReference(MissingReferenceException missing) {
        Relation<?> relation = missing.relation().orElse(null);
        if (relation != null && caller.sees(relation)) {
            return ErrorCode.MISSING_REFERENCE.problem(sentence(missing)).with("relation", relation.toString());
        }
        List<String> columns = relation == null
                ? List.of()
                : caller.store().domain().type(relation.type()).link(relation).sourceFields().stream()
                        .map(Field::handle)
                        .filter(caller::sees)
                        .map(Attribute::toString)
                        .toList();
        return ErrorCode.MISSING_REFERENCE.problem(
                columns.isEmpty()
                        ? "A referenced row does not exist."
                        : String.join(" and ", columns) + " refers to a row that does not exist.");
    }

    private Problem conflict(ConflictException conflict) {
        Problem problem = ErrorCode.CONFLICT.problem(sentence(conflict));
        if (conflict.current().orElse(null) instanceof Row row && caller.view().sees(row.model())) {
            JsonBody current = json -> new RowWriter(json)
                    .row(row, new Shape(row.model(), Shape.defaultFields(caller, row.model()), Map.of()));
            problem.with("entityType", row.model().name()).with("current", current);
        }
        return problem;
    }
}
