package dev.rowgraph.internal.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.Column;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueLimits;
import dev.rowgraph.internal.type.Violations;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;

/** Turns each database's errors into the same exceptions, which name attributes and relations. */
public final class Errors {
    private static final SQLExceptionSubclassTranslator FALLBACK = new SQLExceptionSubclassTranslator();

    private final DomainModel domain;
    private final Dialect dialect;

    public Errors(DomainModel domain, Dialect dialect) {
        this.domain = domain;
        this.dialect = dialect;
    }

    /**
     * @param type what the statement wrote; null for a read or a commit
     * @param action what it did; null for a commit
     */
    public DataAccessException translate(SqlError failed, @Nullable TypeModel type, @Nullable Action action) {
        SQLException cause = failed.error();
        String advice = dialect.errors().advice(cause);
        if (advice != null) {
            return new DataAccessResourceFailureException(advice, cause);
        }
        SqlFailure failure = dialect.errors().explain(cause);
        return switch (failure.kind()) {
            case DUPLICATE -> duplicate(failure, type, cause);
            case MISSING_REFERENCE, STILL_REFERENCED, FOREIGN_KEY -> foreignKey(failure, type, action, cause);
            case NULL_VALUE, REFUSED, BAD_VALUE ->
                action == Action.READ ? refusedRead(failed) : invalid(failure, type, cause);
            case DENIED ->
                new PermissionDeniedDataAccessException(
                        "The database does not allow its user to "
                                + (type == null || action == null
                                        ? "do this"
                                        : action.verb() + " these rows of " + type),
                        cause);
            case RETRYABLE -> new RetryableException(cause);
            case LOCK_TIMEOUT -> new CannotAcquireLockException("Another transaction held a lock for too long", cause);
            case TIMEOUT -> new QueryTimeoutException("The statement timed out", cause);
            case UNAVAILABLE ->
                action == null
                        ? new UnknownOutcomeException(cause)
                        : new DataAccessResourceFailureException("The database is not available", cause);
            case OTHER ->
                requireNonNullElse(
                        FALLBACK.translate("Rowgraph", failed.sql(), cause),
                        new UncategorizedSQLException("Rowgraph", failed.sql(), cause));
        };
    }

    /** A view's own SQL can fail on the rows behind it, which is no fault of whoever reads it. */
    private DataAccessException refusedRead(SqlError failed) {
        String sql = requireNonNullElse(failed.sql(), "");
        List<String> views = failed.parameters().stream().anyMatch(Errors::mayBeRefused)
                ? List.of()
                : domain.models().stream()
                        .filter(type -> type.isTable()
                                ? type.table().view()
                                        && dialect.identifiers()
                                                .isTableIn(sql, type.table().name())
                                : type.query() != null
                                        && sql.contains(type.query().strip()))
                        .map(TypeModel::name)
                        .toList();
        return views.isEmpty()
                ? new BadInputException(
                        "The database refused a value: it does not fit the type of its column.", failed.error())
                : new DataRetrievalFailureException(
                        "The SQL of " + String.join(" or ", views) + " fails on the stored data", failed.error());
    }

    /** Whether only the database can tell if it takes this value. */
    private static boolean mayBeRefused(Parameter parameter) {
        SqlType type = parameter.type();
        Object value = parameter.value();
        if (type == null || value == null) {
            return type == null;
        } else if (value instanceof List<?> values) {
            return values.stream()
                    .anyMatch(each -> mayBeRefused(new Parameter(requireNonNullElse(type.element(), type), each)));
        }
        return type.is(SqlType.Trait.OPAQUE)
                || type.valueType() == ValueType.JSON
                || ValueLimits.check(type, value) != null
                || (value instanceof String text
                        && text.chars()
                                .anyMatch(c ->
                                        c == 0 || (c > 127 && !type.collation().isEmpty())));
    }

    /** The driver's exception behind a failure of any library; null if the database had no part in it. */
    static @Nullable SQLException driverError(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException error) {
                return error;
            }
        }
        return null;
    }

    /** Whether the database asks for the transaction to be run again, whichever library sent the statement. */
    boolean isRetryable(RuntimeException failure) {
        SQLException error = driverError(failure);
        return failure instanceof RetryableException
                || (error != null && dialect.errors().explain(error).kind() == SqlFailure.Kind.RETRYABLE);
    }

    /** The types that the failure may concern, the likeliest first. Constraint names are not unique everywhere. */
    private List<TypeModel> suspects(SqlFailure failure, @Nullable TypeModel written) {
        Stream<TypeModel> named = domain.models().stream()
                .filter(type -> type != written && type.table().name().equalsIgnoreCase(failure.table()));
        boolean writtenIsNamed = written != null && written.table().name().equalsIgnoreCase(failure.table());
        return (writtenIsNamed
                        ? Stream.concat(Stream.ofNullable(written), named)
                        : Stream.concat(named, Stream.ofNullable(written)))
                .toList();
    }

    private DuplicateException duplicate(SqlFailure failure, @Nullable TypeModel written, SQLException cause) {
        List<TypeModel> suspects = suspects(failure, written);
        for (TypeModel type : suspects.isEmpty() ? domain.models() : suspects) {
            List<Field> key = type.uniqueKeys().get(failure.constraint());
            if (key == null && !constraintFields(type, failure).isEmpty()) {
                key = constraintFields(type, failure);
            }
            key = key != null || suspects.isEmpty() ? key : fieldsOf(type, failure.columns());
            if (key != null && !key.isEmpty()) {
                return duplicate(type, key, cause);
            }
        }
        return new DuplicateException(
                "A unique key" + (suspects.isEmpty() ? "" : " of " + suspects.get(0)) + " is taken", List.of(), cause);
    }

    public static DuplicateException duplicate(TypeModel type, List<Field> key, @Nullable Throwable cause) {
        String names = key.stream().map(Field::name).collect(joining(", "));
        return new DuplicateException(
                "Another " + type + " has the same " + names,
                key.stream().<Column<?>>map(Field::columnHandle).toList(),
                cause);
    }

    private DataAccessException foreignKey(
            SqlFailure failure, @Nullable TypeModel written, @Nullable Action action, SQLException cause) {
        Link link = owningLink(failure, written, action);
        boolean stillReferenced = failure.kind() == SqlFailure.Kind.FOREIGN_KEY
                ? action == Action.DELETE || (action == Action.UPDATE && link != null && link.owner() != written)
                : failure.kind() == SqlFailure.Kind.STILL_REFERENCED;
        return stillReferenced ? stillReferenced(link, cause) : missingReference(link, cause);
    }

    /** @param link the owning direction */
    public static StillReferencedException stillReferenced(@Nullable Link link, @Nullable Throwable cause) {
        Link inverse = link == null || !link.opposite().listed() ? null : link.opposite();
        return new StillReferencedException(
                "Other rows still refer to this row" + (inverse == null ? "" : ": " + inverse),
                inverse == null ? null : inverse.handle(),
                cause);
    }

    public static MissingReferenceException missingReference(@Nullable Link link, @Nullable Throwable cause) {
        return link == null || !link.listed()
                ? new MissingReferenceException("A referenced row does not exist", null, cause)
                : new MissingReferenceException(
                        link + " refers to a row of " + link.target() + " that does not exist", link.handle(), cause);
    }

    private @Nullable Link owningLink(SqlFailure failure, @Nullable TypeModel written, @Nullable Action action) {
        List<Link> found = Stream.concat(suspects(failure, written).stream(), domain.models().stream())
                .flatMap(type -> type.owningLinks().stream())
                .filter(link -> link.constraint() != null && isNamed(link, failure))
                .toList();
        return found.stream()
                .filter(link -> action == Action.DELETE && link.targetModel() == written)
                .findFirst()
                .or(() -> found.stream().findFirst())
                .or(() -> onlyLinkTo(written, failure))
                .orElse(null);
    }

    /** A foreign key to a partitioned table has another name for each partition. */
    private static Optional<Link> onlyLinkTo(@Nullable TypeModel target, SqlFailure failure) {
        List<Link> links = Stream.ofNullable(target)
                .flatMap(type -> type.inverseLinks().stream())
                .map(Link::opposite)
                .filter(link ->
                        link.constraint() != null && link.owner().table().name().equals(failure.table()))
                .toList();
        return links.size() == 1 && failure.kind() == SqlFailure.Kind.STILL_REFERENCED
                ? Optional.of(links.get(0))
                : Optional.empty();
    }

    private static boolean isNamed(Link link, SqlFailure failure) {
        return failure.constraint() != null
                ? requireNonNull(link.constraint()).name().equals(failure.constraint())
                : link.owner().table().name().equalsIgnoreCase(failure.table())
                        && link.sourceFields().equals(fieldsOf(link.owner(), failure.columns()));
    }

    private ValidationException invalid(SqlFailure failure, @Nullable TypeModel written, SQLException cause) {
        Field field = suspects(failure, written).stream()
                .flatMap(type -> fieldsOf(type, failure.columns()).stream())
                .findFirst()
                .orElse(null);
        String where = field == null && written != null ? " of " + written : "";
        Violation violation = switch (failure.kind()) {
            case NULL_VALUE ->
                field == null ? Violations.of("required", "lacks a required value") : Violations.required();
            case BAD_VALUE -> Violations.of("unstorable", "holds a value that a column" + where + " cannot store");
            default ->
                failure.constraint() == null
                        ? Violations.of("constraint", "is refused by a check or trigger" + where, "")
                        : Violations.of(
                                "constraint",
                                "breaks the constraint " + failure.constraint() + where,
                                failure.constraint());
        };
        List<Violation> onColumns = suspects(failure, written).stream()
                .map(type -> constraintFields(type, failure))
                .filter(fields -> field == null && !fields.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .map(checked -> Violations.on(checked.handle(), violation))
                .toList();
        return new ValidationException(
                onColumns.isEmpty()
                        ? List.of(Violations.on(field == null ? null : field.handle(), violation))
                        : onColumns,
                cause);
    }

    private static List<Field> constraintFields(TypeModel type, SqlFailure failure) {
        return fieldsOf(
                type,
                type.table().constraintColumns().getOrDefault(requireNonNullElse(failure.constraint(), ""), List.of()));
    }

    private static List<Field> fieldsOf(TypeModel type, List<String> columns) {
        return columns.stream()
                .flatMap(column -> type.storedFields().stream()
                        .filter(field -> field.column().name().equalsIgnoreCase(column))
                        .limit(1))
                .toList();
    }
}
