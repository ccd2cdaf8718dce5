package dev.rowgraph.internal.definition;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.model.ColumnRole;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.RegisteredCondition;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Lays what concerns a whole type over its draft, and checks what its attributes say about each other. */
final class TypeOverlay {
    private final Definition definition;
    private final TypeDraft type;
    private final Drafts drafts;
    private final Mismatches mismatches;

    TypeOverlay(Subject subject, Drafts drafts, Mismatches mismatches) {
        this.definition = subject.definition();
        this.type = subject.type();
        this.drafts = drafts;
        this.mismatches = mismatches;
    }

    /** Needs only the type's own columns. */
    void checkColumns(DraftSql sql) {
        dropFailing(field -> {
            if (field.origin instanceof Origin.Computed) {
                sql.check(sql.column(type, field), sql.table(type));
            }
        });
        Probe probe = sql.probe();
        for (FieldDraft field : type.fields) {
            if (probe != null
                    && !mismatches.attempt(
                            nameOf(field), () -> probe.checkGenerator(field.generator, sql.table(type)))) {
                field.generator = null;
            }
            if (!definition.readOnly() && !type.table.view() && isNeverFilled(field)) {
                mismatches.add(
                        nameOf(field),
                        "It is not insertable, but its column needs a value and has no default or generator.");
                field.insertable = true;
            }
        }
        if (!definition.primaryKey().isEmpty()) {
            mismatches.attempt(type.name + " (primary key)", this::setPrimaryKey);
        }
    }

    private static boolean isNeverFilled(FieldDraft field) {
        TableColumn column = field.column();
        return column != null
                && !field.insertable
                && field.generator == null
                && !field.filledByDatabase
                && !column.fillsItself();
    }

    private void setPrimaryKey() {
        List<FieldDraft> key = Drafts.keyColumns(type, definition.primaryKey());
        Mismatch.unless(
                type.table.primaryKey() == null || Set.copyOf(key).equals(Set.copyOf(type.primaryKey)),
                "The table's primary key is " + Drafts.names(type.primaryKey) + ", not " + Drafts.names(key) + ".");
        drafts.domain().setKey(type, key);
    }

    /** Needs the type's key, which properties may give. */
    void assignRoles() {
        for (FieldDraft field : type.fields) {
            if (definition.specs().get(field.name) instanceof ColumnSpec<?> column && column.role != null) {
                ColumnRole role = column.role;
                mismatches.attempt(nameOf(field), () -> ColumnRoles.assign(type, field, role));
            }
        }
    }

    /** Needs the names of the relations. */
    void checkDerived() {
        dropFailing(field -> checkSources(field, List.of()));
    }

    private void checkSources(FieldDraft field, List<String> path) {
        if (field.origin instanceof Origin.Derived && definition.specs().get(field.name) instanceof DerivedSpec spec) {
            List<String> longer = Drafts.extended(path, field.name);
            for (Attribute<?> source : spec.sources) {
                if (source instanceof Relation) {
                    drafts.relation(type, source);
                } else {
                    checkSources(Drafts.field(type, source), longer);
                }
            }
        }
    }

    /** All are checked before any is dropped, so that each is blamed for the real cause. */
    private void dropFailing(Consumer<FieldDraft> check) {
        type.fields.removeAll(type.fields.stream()
                .filter(field -> !mismatches.attempt(nameOf(field), () -> check.accept(field)))
                .toList());
    }

    private String nameOf(FieldDraft field) {
        return type.name + "." + field.name;
    }

    /** Needs every type to be complete. */
    void finish() {
        type.readOnly |= definition.readOnly();
        type.optimisticLocking &= definition.optimisticLocking();
        type.caption = definition.caption() != null ? definition.caption() : type.caption;
        type.label = definition.label() != null ? definition.label() : type.label;
        type.validators.addAll(definition.validators());
        List<OrderSpec> order = definition.order().stream()
                .filter(term -> mismatches.attempt(type.name + " (order)", () -> checkOrder(term)))
                .toList();
        type.defaultOrder = order.isEmpty() ? type.defaultOrder : order;
        for (Definition.ConditionSpec condition : definition.conditions()) {
            mismatches.attempt(
                    type.name + " (condition " + condition.name() + ")",
                    () -> type.conditions.put(
                            condition.name(),
                            new RegisteredCondition(
                                    Drafts.names(Drafts.selectable(type, condition.columns())),
                                    condition.sql(),
                                    definition.exposed().get(condition.name()))));
        }
    }

    private void checkOrder(OrderSpec term) {
        TypeDraft reached = type;
        for (ToOne step : term.path()) {
            reached = drafts.relation(reached, step).target();
        }
        Drafts.selectable(reached, List.of(term.column()));
    }
}
