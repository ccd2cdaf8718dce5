package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.wire.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies what the server cannot know: the defaults, constraints and validators of the local definitions. */
final class LocalChecks {
    private final ServerDomain server;
    private final List<Violation> violations = new ArrayList<>();

    /** Without a certain one, a missing value is left to the server, whose listeners may fill it. */
    private boolean certain;

    private LocalChecks(ServerDomain server) {
        this.server = server;
    }

    static void apply(OutgoingGraph graph, ServerDomain server) {
        LocalChecks checks = new LocalChecks(server);
        graph.all.stream()
                .filter(node -> node.saved && !node.deleted && node.mergedInto == null)
                .forEach(node -> checks.check(node, graph.mode));
        if (checks.certain) {
            throw new ValidationException(checks.violations);
        }
    }

    /** Null if the field can take the value, and a request can carry it. */
    static @Nullable Violation violationOf(Field field, Object value) {
        if (!field.isStored()) {
            return null;
        }
        Violation violation = RowRules.forValue(field, value);
        return violation != null ? violation : violationOfJson(field, field.sqlType(), field.toStored(value));
    }

    /** A body has one null for SQL's and JSON's, and would carry a text that is no JSON as a JSON string. */
    private static @Nullable Violation violationOfJson(Field field, SqlType type, Object stored) {
        if (stored instanceof List<?> elements) {
            return elements.stream()
                    .filter(Objects::nonNull)
                    .map(element -> violationOfJson(field, requireNonNullElse(type.element(), type), element))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        } else if (type.valueType() != ValueType.JSON) {
            return null;
        } else if (stored.toString().strip().equals("null")) {
            throw Server.unsupported("the JSON value null in " + field + ", which it takes for SQL null");
        }
        return Json.isValid(stored.toString()) ? null : Violations.wrongType("must be valid JSON");
    }

    private void check(Outgoing node, Mode mode) {
        Row draft = node.draft;
        boolean inserting = !node.stored()
                && mode != Mode.UPDATE
                && (draft.state() == Slots.State.NEW || isNewForCertain(node, mode));
        node.inserted = inserting;
        if (inserting) {
            node.type().storedFields().stream()
                    .filter(field -> !draft.has(field))
                    .forEach(
                            field -> field.defaultValue().ifPresent(value -> draft.change(field, field.accept(value))));
        }
        List<Field> changes = node.changes(server);
        for (Field field : inserting ? node.type().storedFields() : changes) {
            if (field.isStored()
                    && !node.awaited.containsKey(field)
                    && (inserting ? field.insertable() : field.updatable())) {
                check(node, field, inserting);
            }
        }
        boolean whole = inserting
                || (!changes.isEmpty() && node.type().eagerFields().stream().allMatch(draft::has));
        if (whole && changes.stream().noneMatch(field -> draft.value(field) instanceof BadValue)) {
            node.type()
                    .validators()
                    .forEach(validator -> validator.validate(draft).forEach(violation -> {
                        violations.add(node.source.locate(violation));
                        certain = true;
                    }));
        }
    }

    /** Nothing could find a stored row for it. */
    private static boolean isNewForCertain(Outgoing node, Mode mode) {
        return node.source.foundBy() == null
                && CandidateKey.all(node.type()).stream()
                        .filter(key -> key.fields() == node.type().key()
                                || mode == Mode.UPSERT
                                || (!node.root && !key.isPartial()))
                        .noneMatch(key -> key.fields().stream()
                                .allMatch(field -> node.draft.value(field) != null
                                        || node.awaited.containsKey(field)
                                        || (node.root && key.matchesNull(node.draft, field))));
    }

    private void check(Outgoing node, Field field, boolean inserting) {
        Object value = node.draft.value(field);
        Violation violation = value == null ? null : violationOf(field, value);
        if (violation != null) {
            violations.add(node.violation(violation, field));
            certain = true;
        } else if (value == null
                && (node.draft.has(field)
                        ? !field.nullable() && !(inserting && RowRules.fillsNull(field))
                        : field.required())) {
            violations.add(node.violation(Violations.required(), field));
            certain |= requireNonNull(server.described(field)).nullable();
        }
    }
}
