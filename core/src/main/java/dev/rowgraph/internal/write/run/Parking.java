package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteAction;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * Frees a value of a unique key, by giving one column of its row a spare value until the row's own update. Only the
 * database knows what its checks allow, so each kind of spare value is tried under a savepoint.
 */
final class Parking {
    private final Session session;
    private final StatementErrors errors;
    private final List<WriteAction> writes;
    private final Map<WriteAction, Map<Field, @Nullable Object>> parked = new HashMap<>();

    Parking(Session session, StatementErrors errors, List<WriteAction> writes) {
        this.session = session;
        this.errors = errors;
        this.writes = writes;
    }

    /** The spare values that the row has now. */
    Map<Field, @Nullable Object> valuesOf(WriteAction action) {
        return parked.getOrDefault(action, Map.of());
    }

    /** Where no spare value is accepted, the rows stay as they are, and the write will fail as a duplicate. */
    void park(CandidateKey key, List<WriteAction> holders) {
        List<WriteAction> open = holders.stream()
                .distinct()
                .filter(holder -> holder.deletes() || holder.setsAnyOf(key.fields()))
                .filter(holder -> Collections.disjoint(valuesOf(holder).keySet(), key.fields()))
                .toList();
        for (Field column : open.isEmpty() ? List.<Field>of() : columns(key, open)) {
            for (SpareValues.Attempt attempt : new SpareValues(session, key, column, writes).attempts()) {
                if (succeeds(key.type(), () -> park(open, column, attempt))) {
                    return;
                }
            }
        }
    }

    /** The columns that may be changed for a while. Those that the write changes anyway come first, and later before earlier. */
    private static List<Field> columns(CandidateKey key, List<WriteAction> holders) {
        Predicate<Field> changes =
                column -> holders.stream().allMatch(holder -> holder.columns().contains(column));
        return key.fields().stream()
                .filter(column -> column.updatable() && !column.isVersion())
                .filter(column ->
                        changes.test(column) || !(key.type().inPrimaryKey(column) || SpareValues.isReferredTo(column)))
                .filter(column -> holders.stream()
                        .allMatch(holder -> requireNonNull(holder.before()).has(column)))
                .sorted(Comparator.comparing((Field column) -> !changes.test(column))
                        .thenComparing(column -> -key.fields().indexOf(column)))
                .toList();
    }

    private boolean park(List<WriteAction> holders, Field column, SpareValues.Attempt attempt) {
        Map<WriteAction, @Nullable Object> values = attempt.valuesFor(holders);
        if (values.size() < holders.size()) {
            return false;
        }
        new RowUpdater(session, column.owner()).park(column, values, this::valuesOf);
        values.forEach((holder, value) ->
                parked.computeIfAbsent(holder, first -> new HashMap<>()).put(column, value));
        return true;
    }

    /** False if the attempt has no values, or the database refuses them. */
    private boolean succeeds(TypeModel type, BooleanSupplier attempt) {
        Savepoint savepoint = savepoint();
        boolean[] succeeded = {false};
        try {
            errors.translating(type, Action.UPDATE, () -> succeeded[0] = attempt.getAsBoolean());
        } catch (DataIntegrityViolationException refused) {
            if (savepoint == null) {
                throw refused;
            }
            errors.translating(type, Action.UPDATE, () -> rollBack(savepoint));
        }
        return succeeded[0];
    }

    /** Null where the transaction allows none, as under JTA. */
    private @Nullable Savepoint savepoint() {
        try {
            return session.connection().setSavepoint();
        } catch (SQLException unsupported) {
            return null;
        }
    }

    private void rollBack(Savepoint savepoint) {
        try {
            session.connection().rollback(savepoint);
        } catch (SQLException failed) {
            throw new SqlError(failed, null);
        }
    }
}
