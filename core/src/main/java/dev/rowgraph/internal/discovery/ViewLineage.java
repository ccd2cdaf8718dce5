package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableName;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.schema.ViewSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives views what the tables behind them have: keys, foreign keys in both directions, and defaults. */
record ViewLineage(Map<TableName, ViewSource> sources, Map<TableName, Table> tables) {
    static final ViewLineage NONE = new ViewLineage(Map.of(), Map.of());

    /** A foreign key between two tables, which need not be types. */
    private record Reference(TableName child, List<String> columns, TableName parent, List<String> parentColumns) {}

    /** A type with the fields that show some columns of a table. */
    private record Showing(TypeDraft type, List<FieldDraft> fields) {}

    /** Reads the tables behind the schema's views too, where they are in other schemas. */
    static ViewLineage read(Catalog catalog, Connection connection, Schema schema) throws SQLException {
        Map<TableName, ViewSource> sources = catalog.viewSources(connection, schema);
        List<String> others = sources.values().stream()
                .flatMap(source -> source.columns().values().stream())
                .map(column -> column.table().schema())
                .filter(name -> !schema.names().contains(name) && !name.startsWith("pg_"))
                .distinct()
                .sorted()
                .toList();
        Map<TableName, Table> tables = new LinkedHashMap<>();
        schema.tables().forEach(table -> tables.put(table.id(), table));
        if (!others.isEmpty()) {
            catalog.read(connection, others).tables().forEach(table -> tables.put(table.id(), table));
        }
        return new ViewLineage(sources, tables);
    }

    /** The table's column behind a column, through any number of views; null if it is computed on the way. */
    private ViewSource.@Nullable BaseColumn base(TypeDraft type, FieldDraft field) {
        TableColumn own = field.column();
        ViewSource.BaseColumn column = own == null ? null : new ViewSource.BaseColumn(type.table.id(), own.name());
        // The database lets views be defined in a circle, and refuses only to read them.
        for (int depth = 0; column != null && depth <= sources.size(); depth++) {
            ViewSource source = sources.get(column.table());
            if (source == null) {
                return column;
            }
            column = source.columns().get(column.name());
        }
        return null;
    }

    /** The table of which each of the view's rows is one row; null if there is none. */
    private @Nullable TableName rowsOf(TableName view) {
        TableName reached = view;
        for (int depth = 0; depth <= sources.size(); depth++) {
            ViewSource source = sources.get(reached);
            if (source == null) {
                return reached;
            } else if (!source.sameRows() || source.columns().isEmpty()) {
                return null;
            }
            reached = source.columns().values().iterator().next().table();
        }
        return null;
    }

    private List<TypeDraft> views(DomainDraft draft) {
        return draft.types.stream()
                .filter(type -> sources.containsKey(type.table.id()))
                .toList();
    }

    /** Each way in which the type shows these columns. Where one of several comes twice, no pairing is certain. */
    private List<Showing> showing(TypeDraft type, TableName table, List<String> columns) {
        List<List<FieldDraft>> matches = columns.stream()
                .map(name -> type.fields.stream()
                        .filter(field -> new ViewSource.BaseColumn(table, name).equals(base(type, field)))
                        .toList())
                .toList();
        if (columns.size() == 1) {
            return matches.get(0).stream()
                    .map(field -> new Showing(type, List.of(field)))
                    .toList();
        }
        return columns.isEmpty() || matches.stream().anyMatch(fields -> fields.size() != 1)
                ? List.of()
                : List.of(new Showing(
                        type, matches.stream().map(fields -> fields.get(0)).toList()));
    }

    private static List<String> columns(List<FieldDraft> fields) {
        return fields.stream()
                .map(field -> requireNonNull(field.column()).name())
                .toList();
    }

    void inheritKeys(DomainDraft draft) {
        for (TypeDraft view : views(draft)) {
            Table table = tables.get(rowsOf(view.table.id()));
            if (table != null && view.primaryKey.isEmpty()) {
                UniqueKey primary = table.primaryKey();
                List<String> key = primary != null
                        ? primary.columns()
                        : draft.types.stream()
                                .filter(type -> type.table.id().equals(table.id()))
                                .flatMap(type -> columns(type.primaryKey).stream())
                                .toList();
                showing(view, table.id(), key).stream()
                        .findFirst()
                        .ifPresent(shown -> draft.setKey(view, shown.fields()));
            }
        }
    }

    void inheritReferences(DomainDraft draft) {
        Set<Reference> references = new LinkedHashSet<>();
        tables.values()
                .forEach(table -> table.foreignKeys()
                        .forEach(key -> references.add(
                                new Reference(table.id(), key.columns(), key.target(), key.targetColumns()))));
        Set<List<List<FieldDraft>>> known = new HashSet<>();
        for (ReferenceDraft reference : draft.references) {
            known.add(List.of(reference.columns, reference.parentColumns));
            references.add(new Reference(
                    reference.child.table.id(),
                    columns(reference.columns),
                    reference.parent.table.id(),
                    columns(reference.parentColumns)));
        }
        Map<TableName, Set<TypeDraft>> shownBy = new HashMap<>();
        draft.types.forEach(type -> type.fields.stream()
                .map(field -> base(type, field))
                .filter(Objects::nonNull)
                .forEach(column -> shownBy.computeIfAbsent(column.table(), table -> new LinkedHashSet<>())
                        .add(type)));
        for (Reference reference : references) {
            List<Showing> parents = shownBy.getOrDefault(reference.parent(), Set.of()).stream()
                    .flatMap(type -> showing(type, reference.parent(), reference.parentColumns()).stream())
                    .filter(parent ->
                            !parent.type().table.view() || parent.type().isKey(parent.fields()))
                    .toList();
            for (TypeDraft type : shownBy.getOrDefault(reference.child(), Set.of())) {
                for (Showing child : showing(type, reference.child(), reference.columns())) {
                    parents.stream()
                            .filter(parent ->
                                    (type.table.view() || parent.type().table.view())
                                            && known.add(List.of(child.fields(), parent.fields())))
                            .forEach(parent -> draft.references.add(inherited(child, parent, reference.parent())));
                }
            }
        }
    }

    private static ReferenceDraft inherited(Showing child, Showing parent, TableName parentTable) {
        ReferenceDraft reference =
                new ReferenceDraft(child.type(), child.fields(), parent.type(), parent.fields()).optional();
        reference.toOne.inherited = true;
        reference.inverse.inherited = true;
        reference.tableBehindParent = parent.type().table.view() ? parentTable.name() : null;
        return reference;
    }

    /** Lets the columns of each writable view say what a write needs, as those of its table do. */
    void prepareWrites(DomainDraft draft) {
        for (TypeDraft view :
                draft.types.stream().filter(type -> type.writableView).toList()) {
            view.table = view.table.reacting();
            ViewSource source = sources.get(view.table.id());
            for (FieldDraft field : view.fields) {
                TableColumn own = field.column();
                if (source != null && own != null) {
                    field.origin = new Origin.Stored(
                            written(own, base(view, field), source.unwritable().contains(own.name())));
                }
            }
        }
    }

    private TableColumn written(TableColumn own, ViewSource.@Nullable BaseColumn base, boolean unwritable) {
        Table table = base == null ? null : tables.get(base.table());
        TableColumn stored = base == null || table == null || own.defaultSql() != null
                ? own
                : table.columns().stream()
                        .filter(column -> column.name().equals(base.name()))
                        .findFirst()
                        .orElse(own);
        boolean nullable = stored.nullable()
                || (table != null && table.is(Table.Trait.BEFORE_INSERT_TRIGGER) && !stored.fillsItself());
        return new TableColumn(
                own.name(),
                own.type(),
                nullable,
                true,
                stored.defaultSql(),
                stored.identity(),
                unwritable || stored.computed(),
                stored.nextValueSql(),
                own.comment());
    }
}
