package dev.rowgraph.internal.definition;

import dev.rowgraph.Column;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.type.SqlType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Drafts the types that a query or a grouping backs. Each gets a view that describes the query's columns. */
final class DerivedTables {
    private final Drafts drafts;
    private final DraftSql sql;
    private final Mismatches mismatches;

    DerivedTables(Drafts drafts, DraftSql sql, Mismatches mismatches) {
        this.drafts = drafts;
        this.sql = sql;
        this.mismatches = mismatches;
    }

    static TableColumn column(String label, SqlType type, boolean nullable) {
        return new TableColumn(label, type, nullable, null, TableColumn.Identity.NONE, false, null, null);
    }

    /** The view over the columns that the type has now. */
    static Table view(String name, List<FieldDraft> fields) {
        List<TableColumn> columns =
                fields.stream().map(FieldDraft::column).filter(Objects::nonNull).toList();
        return Table.described(name, true, columns, null, List.of(), null);
    }

    Subject draft(Definition definition) {
        String name = definition.type().name();
        Mismatch.unless(
                drafts.domain().types.stream().noneMatch(type -> type.name.equals(name)),
                "A table has this name already. Give the query's type another.");
        Subject subject = new Subject(definition, new TypeDraft(name, view(name, List.of())));
        if (definition.query() == null) {
            group(subject);
            return subject;
        }
        subject.type().query = definition.query();
        List<String> labels = sql.probe() != null
                ? sql.probe().labels("*", sql.table(subject.type()))
                : definition.columns().stream()
                        .filter(spec -> spec.expression == null)
                        .map(spec -> spec.columnName != null ? spec.columnName : Names.type(spec.name()))
                        .toList();
        labels.forEach(label -> addUntyped(subject, Names.attribute(label), label));
        return subject;
    }

    private static void addUntyped(Subject subject, String name, String label) {
        FieldDraft field =
                new FieldDraft(name, new Origin.Stored(column(label, SqlType.of(ValueType.TEXT), true)), String.class);
        subject.type().fields.add(field);
        subject.untyped().add(field);
    }

    private void group(Subject subject) {
        List<Column<?>> groupBy = subject.definition().groupBy();
        TypeDraft source = drafts.type(groupBy.get(0).type());
        TypeDraft type = subject.type();
        Set<String> labels = new HashSet<>();
        Grouping.Draft grouping = new Grouping.Draft(source, new LinkedHashMap<>(), new LinkedHashMap<>());
        type.grouping = grouping;
        for (FieldDraft grouped :
                Drafts.selectable(source, groupBy).stream().distinct().toList()) {
            String label = Names.claim(Names.type(grouped.name), labels);
            type.fields.add(keyField(grouped, label));
            grouping.keys().put(label, grouped.name);
        }
        type.primaryKey = List.copyOf(type.fields);
        sql.check("*", sql.groups(grouping, Map.of()));
        for (ColumnSpec<?> spec : subject.definition().columns()) {
            SqlTemplate aggregate = spec.aggregate;
            if (aggregate != null) {
                mismatches.attempt(spec.handle, () -> {
                    Mismatch.unless(!Drafts.names(type.fields).contains(spec.name()), "It is grouped by already.");
                    String label = Names.claim(Names.type(spec.name()), labels);
                    sql.check("*", sql.groups(grouping, Map.of(label, aggregate)));
                    grouping.aggregates().put(label, aggregate);
                    addUntyped(subject, spec.name(), label);
                });
            }
        }
    }

    private static FieldDraft keyField(FieldDraft grouped, String label) {
        TableColumn original = grouped.column();
        TableColumn column = original != null
                ? column(label, original.type(), original.mayHoldNull())
                : column(label, ((Origin.Computed) grouped.origin).type(), true);
        String name = grouped.name.contains(".") ? Names.attribute(grouped.name) : grouped.name;
        FieldDraft field = new FieldDraft(name, new Origin.Stored(column), grouped.valueClass);
        field.conversion = grouped.conversion;
        field.caption = grouped.caption;
        return field;
    }
}
