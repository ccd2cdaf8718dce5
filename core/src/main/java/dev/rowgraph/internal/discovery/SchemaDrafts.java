package dev.rowgraph.internal.discovery;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Drafts a type for each table, with the foreign keys and junctions between them. */
final class SchemaDrafts {
    private static final Set<String> HISTORY_TABLES =
            Set.of("flyway_schema_history", "databasechangelog", "databasechangeloglock", "databasechangeloghistory");

    private final DomainDraft draft = new DomainDraft();
    private final Map<List<String>, TypeDraft> byTable = new HashMap<>();

    private SchemaDrafts() {}

    /** @param qualified whether SQL names even the main schema's tables with their schema */
    static DomainDraft of(Schema schema, boolean qualified, DiscoveryOptions options) {
        SchemaDrafts drafts = new SchemaDrafts();
        drafts.draft.warnings.addAll(schema.warnings());
        Set<String> typeNames = new HashSet<>();
        List<Table> tables = schema.tables().stream()
                .filter(table -> !table.columns().isEmpty()
                        && !options.excludes(table)
                        && !HISTORY_TABLES.contains(table.name().toLowerCase(Locale.ROOT)))
                .sorted(Comparator.comparingInt(table -> schema.names().indexOf(table.schema())))
                .toList();
        for (Table table : tables) {
            boolean main = table.schema().equals(schema.names().get(0));
            String name = Names.type(main ? table.name() : table.schema() + "_" + table.name());
            drafts.addType(drafts.claim(name, typeNames, "Table " + table.name()), table).qualified =
                    !table.schema().isEmpty() && (qualified || !main);
        }
        drafts.draft.types.forEach(drafts::addReferences);
        return drafts.draft;
    }

    private TypeDraft addType(String name, Table table) {
        TypeDraft type = new TypeDraft(name, table);
        Set<String> names = new HashSet<>();
        for (TableColumn column : table.columns()) {
            String attribute =
                    claim(Names.attribute(column.name()), names, "Column " + column.name() + " of " + table.name());
            type.fields.add(new FieldDraft(
                    attribute,
                    new Origin.Stored(column),
                    column.type().valueType().valueClass()));
        }
        UniqueKey primaryKey = table.primaryKey();
        type.primaryKey =
                primaryKey == null ? List.of() : requireNonNullElse(type.fieldsOf(primaryKey.columns()), List.of());
        draft.types.add(type);
        byTable.put(List.of(table.schema(), table.name()), type);
        return type;
    }

    private String claim(String name, Set<String> taken, String subject) {
        String claimed = Names.claim(name, taken);
        if (!claimed.equals(name)) {
            draft.warnings.add(subject + " is named '" + claimed + "', because '" + name
                    + "' is taken. A definition can give it another name.");
        }
        return claimed;
    }

    private void addReferences(TypeDraft child) {
        Set<List<?>> distinct = new HashSet<>();
        List<ReferenceDraft> references = new ArrayList<>();
        for (ForeignKey key : child.table.foreignKeys()) {
            boolean first =
                    distinct.add(List.of(key.columns(), key.targetSchema(), key.targetTable(), key.targetColumns()));
            TypeDraft parent = byTable.get(List.of(key.targetSchema(), key.targetTable()));
            List<FieldDraft> columns = child.fieldsOf(key.columns());
            List<FieldDraft> parentColumns = parent == null ? null : parent.fieldsOf(key.targetColumns());
            if (first
                    && parent != null
                    && columns != null
                    && parentColumns != null
                    && columns.size() == parentColumns.size()) {
                ReferenceDraft reference = new ReferenceDraft(child, columns, parent, parentColumns);
                reference.constraint = key.enforced() ? key : null;
                references.add(reference);
            }
        }
        // Sort by column position, since each database lists its constraints in a different order.
        references.sort(
                Comparator.comparingInt((ReferenceDraft reference) -> child.fields.indexOf(reference.columns.get(0)))
                        .thenComparingInt(reference -> reference.columns.size())
                        .thenComparing(reference -> reference.parent.name));
        draft.references.addAll(references);
        if (distinct.size() == 2 && references.size() == 2 && isJunction(child, references)) {
            draft.junctions.add(JunctionDraft.manyToMany(references.get(0), references.get(1)));
        }
    }

    static boolean isJunction(TypeDraft type, List<ReferenceDraft> references) {
        Set<FieldDraft> pair = references.stream()
                .flatMap(reference -> reference.columns.stream())
                .collect(Collectors.toSet());
        return (type.isKey(pair) || pair.size() == type.table.columns().size())
                && type.fields.stream()
                        .allMatch(field -> pair.contains(field)
                                || field.column() == null
                                || field.filledByDatabase
                                || requireNonNull(field.column()).fillsItself());
    }
}
