package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.Relation;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** A problem that the server has reported, until it is turned into the exception that a local store throws. */
final class ReceivedProblem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String body;
    private final transient JsonNode problem;

    private ReceivedProblem(String body, JsonNode problem) {
        super(problem.path("detail").asString(), null, false, false);
        this.body = body;
        this.problem = problem;
    }

    /** Null if it is not one of the API's problems. */
    static @Nullable ReceivedProblem parse(String body) {
        try {
            JsonNode problem = Trees.parse(body);
            return problem.path("code").isString() && problem.path("detail").isString()
                    ? new ReceivedProblem(body, problem)
                    : null;
        } catch (JacksonException broken) {
            return null;
        }
    }

    boolean is(ErrorCode code) {
        return problem.path("code").asString().equals(code.code());
    }

    /** Whether a smaller page could succeed. */
    boolean isTooLarge() {
        return is(ErrorCode.LIMIT_EXCEEDED) && (isPast(Limit.MAX_ROWS.property()) || isPast(Limits.MEMORY_PROPERTY));
    }

    /** A server of release 1.0 lacks the member, and names the property only in its detail. */
    private boolean isPast(String property) {
        JsonNode limit = member(ApiException.LIMIT);
        return limit.isString() ? limit.asString().equals(property) : detail().contains(property);
    }

    JsonNode member(String name) {
        return problem.path(name);
    }

    String detail() {
        return member("detail").asString();
    }

    DataAccessException translate(DomainModel domain) {
        TypeModel type = domain.findModel(member("entityType").asString(""));
        if (is(ErrorCode.DUPLICATE)) {
            return new DuplicateException(detail(), type == null ? List.of() : columns(type), null);
        } else if (is(ErrorCode.MISSING_REFERENCE)) {
            return new MissingReferenceException(detail(), relation(domain), null);
        } else if (is(ErrorCode.STILL_REFERENCED)) {
            return new StillReferencedException(detail(), relation(domain), null);
        } else if (is(ErrorCode.CONFLICT)) {
            return new ConflictException(detail(), type == null ? null : Answers.member(body, "current", type));
        } else if (is(ErrorCode.INVALID)) {
            return new ValidationException(violations(pointer -> null));
        } else if (is(ErrorCode.FORBIDDEN)) {
            return new PermissionDeniedDataAccessException(detail(), this);
        } else if (member("outcome").asString("").equals("unknown")) {
            return new UnknownOutcomeException(null);
        } else if (is(ErrorCode.UNAVAILABLE) && isPast(Limits.TIMEOUT_PROPERTY)) {
            return new QueryTimeoutException(detail());
        }
        return member("status").asInt(500) >= 500
                ? new DataAccessResourceFailureException(detail())
                : new InvalidDataAccessApiUsageException(detail());
    }

    private List<Column<?>> columns(TypeModel type) {
        return Trees.texts(member("attributes")).stream()
                .map(type::findMember)
                .filter(Field.class::isInstance)
                .<Column<?>>map(field -> ((Field) field).columnHandle())
                .toList();
    }

    private @Nullable Relation<?> relation(DomainModel domain) {
        String[] names = member("relation").asString("").split("\\.", 2);
        TypeModel type = domain.findModel(names[0]);
        return type != null && names.length == 2 && type.findMember(names[1]) instanceof Link link
                ? link.handle()
                : null;
    }

    /** @param rows gives the row that was sent at a pointer, or null */
    List<Violation> violations(Function<String, @Nullable Outgoing> rows) {
        return member("errors")
                .valueStream()
                .map(error -> violation(error, rows))
                .toList();
    }

    private static Violation violation(JsonNode error, Function<String, @Nullable Outgoing> rows) {
        String pointer = error.path("pointer").asString("");
        Violation violation = Violation.of(
                null, error.path("code").asString(""), error.path("detail").asString(""));
        for (int end = pointer.length(); end > 0; end = pointer.lastIndexOf('/', end - 1)) {
            Outgoing row = rows.apply(pointer.substring(0, end));
            if (row != null) {
                String name =
                        pointer.substring(Math.min(end + 1, pointer.length())).replace('/', '.');
                return row.violation(violation, row.type().findMember(name));
            }
        }
        return violation.at(null, pointer.replaceFirst("^/operations/\\d+/body", ""));
    }
}
