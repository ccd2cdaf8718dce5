package dev.rowgraph.internal.write.resolve;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.ConflictException;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowReader;
import dev.rowgraph.internal.render.RowSql;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares an entity with the stored row that was found for it, and turns the differences into changes or a conflict. */
final class Comparison {
    private final WriteContext context;
    private final WriteRequest request;
    private final View view;
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;

    /** A foreign key of a row that is only linked, which waited for its parent when the row was compared. */
    private record Unchecked(GraphRow row, Field column, Row stored) {}

    private final List<Unchecked> unchecked = new ArrayList<>(0);

    Comparison(WriteContext context, KnownRows rows, ChangedColumns columns, ForeignKeys foreignKeys) {
        this.context = context;
        request = context.request();
        view = context.view();
        this.rows = rows;
        this.columns = columns;
        this.foreignKeys = foreignKeys;
    }

    /** Afterwards the entity is the stored row with the caller's changes laid over it. */
    void compare(GraphRow row, List<Field> key, Row stored) {
        List<Field> conflicting = new ArrayList<>(0);
        rows.withCopies(row)
                .forEach(copy -> request.expected(copy.entity()).forEach((field, value) -> {
                    if (!isUnchanged(field, value, stored)) {
                        conflicting.add(field);
                    }
                }));
        if (row.entity().exists()) {
            refresh(row, stored, conflicting);
        } else {
            revise(row, stored);
            rebase(row, key, stored, conflicting);
            if (!columns.defaults(row).isEmpty()) {
                fetchDefaults(row, stored);
            }
        }
        report(row, conflicting, stored);
    }

    /** Compares the foreign keys whose parents had not been found yet. */
    void checkLateParents() {
        for (Unchecked each : unchecked) {
            if (!rows.merges(each.row()) && columns.changes(each.row(), each.column())) {
                report(each.row(), List.of(each.column()), each.stored());
            }
        }
        unchecked.clear();
    }

    private void report(GraphRow row, List<Field> conflicting, Row stored) {
        if (!conflicting.isEmpty()) {
            String names = conflicting.stream()
                    .filter(view::sees)
                    .map(Field::name)
                    .distinct()
                    .collect(joining(", "));
            String place = row.isRoot() ? "" : " at " + row.place().pointer();
            context.failures()
                    .fail(
                            row,
                            new ConflictException(
                                    "The stored " + row.type() + place + " has another value than expected for: "
                                            + names,
                                    stored));
        }
    }

    /** Checks the originals of a loaded entity, and gives it what others have changed, for listeners and validators to see. */
    private void refresh(GraphRow row, Row stored, List<Field> conflicting) {
        Row entity = row.entity();
        TypeModel type = row.type();
        boolean written = rows.isRemoved(row) || columns.isUpdate(row);
        if (written && type.optimisticLocking()) {
            Field version = type.version();
            // Values are compared in the attribute's own class, so a converter that loses detail causes no conflict.
            (version != null && entity.wasRead(version) ? List.of(version) : columns.of(row))
                    .stream()
                            .filter(field -> entity.wasRead(field)
                                    && !field.same(entity.originalValue(field), stored.value(field)))
                            .forEach(conflicting::add);
        }
        for (Field field : type.fields()) {
            if (stored.has(field) && (written ? !entity.awaitsWrite(field) : field.isStored() && !entity.has(field))) {
                AfterWrite.take(entity, field, stored.value(field));
            }
        }
    }

    /** Makes the values that depend on the stored ones, which the look-up has locked. */
    private void revise(GraphRow row, Row stored) {
        Map<Field, @Nullable Object> revised = new LinkedHashMap<>();
        rows.withCopies(row)
                .forEach(copy -> request.revisions(copy.entity())
                        .forEach((field, revision) ->
                                revised.put(field, revision.apply(revised.getOrDefault(field, stored.value(field))))));
        revised.forEach(row.entity()::put);
    }

    /** Makes a stored entity of one that was built by hand, with the stored values as its originals. */
    private void rebase(GraphRow row, List<Field> key, Row stored, List<Field> conflicting) {
        Row entity = row.entity();
        Map<Field, @Nullable Object> changes = new LinkedHashMap<>();
        for (Field field : row.type().fields()) {
            if (!stored.has(field)) {
                continue;
            } else if (!entity.has(field)) {
                resetIfReplaced(row, field, changes);
            } else if (!isUnchanged(field, entity.value(field), stored)
                    && !field.isComputed()
                    && !key.contains(field)
                    && !columns.awaits(row, field)) {
                sortOutDifference(row, field, changes, conflicting);
            }
            entity.put(field, stored.value(field));
        }
        columns.awaited(row).forEach((field, reference) -> {
            if (rows.merges(row) || reference.membership()) {
                return;
            } else if (foreignKeys.hasNewParent(reference)) {
                conflicting.add(field);
            } else {
                unchecked.add(new Unchecked(row, field, stored));
            }
        });
        entity.state(Slots.State.STORED);
        changes.forEach(entity::change);
    }

    private boolean isUnchanged(Field field, @Nullable Object sent, Row stored) {
        return field.same(sent, stored.value(field))
                || (request.strict()
                        && stored.value(field) instanceof BadValue badValue
                        && badValue.isSentBackAs(sent, field.valueType()));
    }

    private void sortOutDifference(
            GraphRow row, Field field, Map<Field, @Nullable Object> changes, List<Field> conflicting) {
        Object value = row.entity().value(field);
        if (value instanceof BadValue badValue) {
            context.failures().reject(row, field, Violations.wrongType(badValue.reason()));
        } else if (field.isVersion()) {
            if (value != null && row.type().optimisticLocking()) {
                conflicting.add(field);
            }
        } else if (foreignKeys.all(row).stream()
                .anyMatch(reference -> reference.membership()
                        && reference.link().sourceFields().contains(field))) {
            changes.put(field, value);
        } else if (rows.isRemoved(row) && !rows.merges(row)) {
            return;
        } else if (!rows.merges(row) || row.type().inPrimaryKey(field)) {
            conflicting.add(field);
        } else if (field.updatable() || row.type().readOnly() || request.strict()) {
            // What may not be changed is refused later, together with everything else.
            changes.put(field, value);
            if (!field.updatable() && !field.isAlwaysGenerated()) {
                columns.impose(row, field);
            }
        }
    }

    private void resetIfReplaced(GraphRow row, Field field, Map<Field, @Nullable Object> changes) {
        WriteRequest.Body body = request.body();
        boolean kept = body == null
                || !body.replace()
                || !row.isRoot()
                || !field.updatable()
                || field.lazy()
                || field.isVersion()
                || field.isGenerated()
                || !view.sees(field)
                || view.isReadOnly(field)
                || view.rules(row.type()).presets().containsKey(field)
                || columns.awaits(row, field);
        if (kept) {
            return;
        }
        Optional<Object> declared = field.defaultValue();
        if (declared.isPresent() || field.column().defaultSql() == null) {
            changes.put(field, declared.orElse(null));
        } else {
            columns.resetToDefault(row, field);
        }
    }

    /** Turns a reset to the database's default into a change like any other, if anything is there to look at it. */
    private void fetchDefaults(GraphRow row, Row stored) {
        TypeModel type = row.type();
        List<Field> watched = columns.defaults(row).stream()
                .filter(field -> context.listenedTo().test(type)
                        || !type.validators().isEmpty()
                        || field.constraints() != Constraints.NONE
                        || type.owningLinks().stream()
                                .anyMatch(link -> link.sourceFields().contains(field)))
                .toList();
        if (!watched.isEmpty()) {
            Dialect dialect = context.session().dialect();
            RowReader reader = new RowReader(dialect, type, watched, 1);
            context.session()
                    .query(
                            RowSql.defaults(
                                    dialect, watched, type.key(), stored.key().tuple()),
                            result -> {
                                Row defaults = reader.read(result);
                                watched.forEach(field -> row.entity().assign(field, defaults.value(field)));
                            });
            watched.forEach(field -> columns.impose(row, field));
        }
    }
}
