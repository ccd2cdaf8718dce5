package dev.rowgraph.internal.write.pass;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.CurrentUser;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.ColumnRole;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Moments;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.WriteAction;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Fills the columns that say when a row was written and by whom. All rows of a write get the same values. */
final class Stamps {
    private final CurrentUser currentUser;
    private @Nullable Instant now;
    private @Nullable String user;

    Stamps(CurrentUser currentUser) {
        this.currentUser = currentUser;
    }

    /** Most writes never ask, and so are spared the clock and the application's code. */
    private void begin() {
        if (now == null) {
            user = currentUser.name();
            now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        }
    }

    Instant now() {
        begin();
        return requireNonNull(now);
    }

    @Nullable
    String user() {
        begin();
        return user;
    }

    /** Also marks the new rows as not deleted. Says whether it has added any value. */
    boolean addToInserts(List<WriteAction> actions, Failures failures) {
        boolean added = false;
        for (WriteAction action : actions) {
            for (Field field : action.inserts() ? action.type().managedFields() : List.<Field>of()) {
                Row row = action.after();
                Object value = valueOf(field);
                if (isSetByLink(action, field) && (value == null || !field.same(value, row.value(field)))) {
                    failures.reject(
                            action.row(),
                            field,
                            Violations.contradiction("names the current user, so the row cannot be linked to another"));
                } else if (value == null && field.role() != ColumnRole.SOFT_DELETE) {
                    // Without a user, the column's default applies.
                    row.clear(field);
                } else {
                    row.assign(field, value);
                    added = true;
                }
            }
        }
        return added;
    }

    private static boolean isSetByLink(WriteAction action, Field field) {
        return action.parents().stream()
                .anyMatch(parent -> parent.link().sourceFields().contains(field)
                        && parent.link().writes(field));
    }

    /** A client may send back stamps that it read some time ago. They are no change, and no reason to refuse the row. */
    static WriteAction withoutSent(WriteAction action) {
        if (!action.updates() || action.type().managedFields().isEmpty()) {
            return action;
        }
        List<Field> sent = action.columns().stream()
                .filter(field -> field.role() != null && !isSetByLink(action, field))
                .toList();
        sent.forEach(field -> action.after().revert(field.handle()));
        return action.withColumns(
                action.columns().stream().filter(field -> !sent.contains(field)).toList());
    }

    /** The same actions, whose updates also set their stamps. */
    List<WriteAction> addToUpdates(List<WriteAction> actions) {
        return actions.stream()
                .map(action ->
                        action.updates() && !action.type().managedFields().isEmpty() ? stamped(action) : action)
                .toList();
    }

    private WriteAction stamped(WriteAction update) {
        Map<Field, @Nullable Object> stamps = ofUpdate(update.type());
        stamps.forEach(update.after()::assign);
        return update.withColumns(Stream.concat(update.columns().stream(), stamps.keySet().stream())
                .toList());
    }

    /** Without a user, a column that cannot be null keeps the last one. */
    Map<Field, @Nullable Object> ofUpdate(TypeModel type) {
        Map<Field, @Nullable Object> stamps = new LinkedHashMap<>();
        for (Field field : type.managedFields()) {
            if (requireNonNull(field.role()).followsUpdates() && (field.nullable() || valueOf(field) != null)) {
                stamps.put(field, valueOf(field));
            }
        }
        return stamps;
    }

    private @Nullable Object valueOf(Field field) {
        ColumnRole role = requireNonNull(field.role());
        if (role == ColumnRole.SOFT_DELETE) {
            return new DeletionMark(field).live();
        } else if (!role.holdsUser()) {
            return Moments.valueOf(field, now());
        }
        String name = user();
        try {
            return name == null ? null : field.parse(name);
        } catch (BadValueException bad) {
            throw new InvalidDataAccessApiUsageException(
                    "The current user's name does not fit " + field + ", which " + bad.reason()
                            + ". A CurrentUser can give another.",
                    bad);
        }
    }
}
