package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.ConflictException;
import dev.rowgraph.EntityType;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.monitor.OperationObserver;
import dev.rowgraph.internal.read.RowLimitException;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.TransientDataAccessException;

/** Makes an observation of each operation. Its tags come from fixed lists and from the domain, so they are bounded. */
public final class MicrometerObserver implements OperationObserver {

    static final String NAME = "rowgraph.operation";

    private final Supplier<ObservationRegistry> registry;

    /** @param registry asked late, because its handlers may depend on the store */
    public MicrometerObserver(Supplier<ObservationRegistry> registry) {
        this.registry = registry;
    }

    /** What {@link OperationMeters} reads. */
    static final class Context extends Observation.Context {
        long statements;
        long rows;
    }

    @Override
    public Span start(String operation, @Nullable EntityType type) {
        Context context = new Context();
        String typeName = type == null ? "none" : type.name();
        Observation observation = Observation.createNotStarted(NAME, () -> context, registry.get())
                .contextualName(type == null ? operation : operation + " " + typeName)
                .lowCardinalityKeyValue("operation", operation)
                .lowCardinalityKeyValue("type", typeName)
                .lowCardinalityKeyValue("outcome", "unknown")
                .start();
        return new Span() {
            @Override
            public <T> T within(Supplier<T> work) {
                try (Observation.Scope scope = observation.openScope()) {
                    return work.get();
                }
            }

            @Override
            public void end(long statements, long rows, @Nullable Throwable failure) {
                context.statements = statements;
                context.rows = rows;
                observation
                        .lowCardinalityKeyValue("outcome", outcome(failure))
                        .highCardinalityKeyValue("statements", Long.toString(statements))
                        .highCardinalityKeyValue("rows", Long.toString(rows));
                if (failure != null) {
                    observation.error(failure);
                }
                observation.stop();
            }
        };
    }

    private static String outcome(@Nullable Throwable failure) {
        if (failure == null) {
            return "success";
        } else if (failure instanceof ConflictException || failure instanceof RowNotFoundException) {
            return "conflict";
        } else if (failure instanceof DataIntegrityViolationException
                || failure instanceof ForbiddenException
                || failure instanceof PermissionDeniedDataAccessException
                || failure instanceof BadInputException
                || failure instanceof RowLimitException) {
            return "refused";
        }
        boolean unavailable = failure instanceof TransientDataAccessException
                || failure instanceof DataAccessResourceFailureException;
        return unavailable ? "unavailable" : "error";
    }
}
